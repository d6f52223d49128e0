# The four programs. An overlay says where PostgreSQL and Kafka are, and opens the way to them.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - gateway.yaml
  - plan-service.yaml
  - subscription-service.yaml
  - cycle-service.yaml
  - ingress.yaml
  - network.yaml
configMapGenerator:
  - name: all-programs
    literals:
      - PERENNIAL_BASE_URL=https://billing.example.com
  - name: services
    literals:
      - PERENNIAL_TOPIC_PARTITIONS=12
      - PERENNIAL_TOPIC_REPLICATION=3
      - PERENNIAL_TOPIC_RETENTION=P14D
  - name: plan-service
    literals:
      - PERENNIAL_DB_USER=plans
  - name: subscription-service
    literals:
      - PERENNIAL_DB_USER=subscriptions
  - name: cycle-service
    literals:
      - PERENNIAL_DB_USER=cycles
