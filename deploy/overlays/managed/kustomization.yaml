# For a PostgreSQL and a Kafka that are run elsewhere, both over TLS. Replace every example.com.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: perennial
resources:
  - ../../base
  - network.yaml
# To scale the consumers on Kafka lag:
# components:
#   - ../../components/keda
images:
  - {name: perennial/gateway, newName: registry.example.com/perennial/gateway}
  - {name: perennial/plan-service, newName: registry.example.com/perennial/plan-service}
  - {name: perennial/subscription-service, newName: registry.example.com/perennial/subscription-service}
  - {name: perennial/cycle-service, newName: registry.example.com/perennial/cycle-service}
configMapGenerator:
  - name: all-programs
    behavior: merge
    literals:
      - PERENNIAL_BASE_URL=https://billing.example.com
  - name: services
    behavior: merge
    literals:
      - KAFKA_BOOTSTRAP_SERVERS=kafka.example.com:9093
      - KAFKA_SECURITY_PROTOCOL=SASL_SSL
      - KAFKA_SASL_MECHANISM=SCRAM-SHA-512
      - KAFKA_SSL_TRUSTSTORE_TYPE=PEM
      - KAFKA_SSL_TRUSTSTORE_LOCATION=/etc/perennial/ca/kafka.pem
      # The migrations take their certificate from the URL; the reactive client takes it from here.
      - QUARKUS_DATASOURCE_REACTIVE_TRUST_CERTIFICATE_PEM=true
      - QUARKUS_DATASOURCE_REACTIVE_TRUST_CERTIFICATE_PEM_CERTS=/etc/perennial/ca/postgres.pem
      - QUARKUS_DATASOURCE_REACTIVE_HOSTNAME_VERIFICATION_ALGORITHM=HTTPS
  - name: plan-service
    behavior: merge
    literals:
      - PERENNIAL_DB_URL=postgresql://postgres.example.com:5432/plans?sslmode=verify-full&sslrootcert=/etc/perennial/ca/postgres.pem
  - name: subscription-service
    behavior: merge
    literals:
      - PERENNIAL_DB_URL=postgresql://postgres.example.com:5432/subscriptions?sslmode=verify-full&sslrootcert=/etc/perennial/ca/postgres.pem
  - name: cycle-service
    behavior: merge
    literals:
      - PERENNIAL_DB_URL=postgresql://postgres.example.com:5432/cycles?sslmode=verify-full&sslrootcert=/etc/perennial/ca/postgres.pem
patches:
  - target: {kind: Deployment, labelSelector: app.kubernetes.io/component=service}
    path: credentials.yaml
  - target: {kind: Ingress}
    patch: |-
      - {op: replace, path: /spec/rules/0/host, value: billing.example.com}
      - {op: replace, path: /spec/tls/0/hosts/0, value: billing.example.com}
