# For trying Perennial out: one PostgreSQL and one Kafka of its own, with no replication and no backup.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: perennial
resources:
  - ../../base
  - postgres.yaml
  - kafka.yaml
  - network.yaml
configMapGenerator:
  - name: all-programs
    behavior: merge
    literals:
      - PERENNIAL_BASE_URL=http://localhost:8080
  - name: services
    behavior: merge
    literals:
      - KAFKA_BOOTSTRAP_SERVERS=kafka:9092
      - PERENNIAL_TOPIC_REPLICATION=1
  - name: plan-service
    behavior: merge
    literals:
      - PERENNIAL_DB_URL=postgresql://postgres:5432/plans
  - name: subscription-service
    behavior: merge
    literals:
      - PERENNIAL_DB_URL=postgresql://postgres:5432/subscriptions
  - name: cycle-service
    behavior: merge
    literals:
      - PERENNIAL_DB_URL=postgresql://postgres:5432/cycles
  - name: postgres
    files: [databases.sql]
  - name: kafka
    envs: [kafka.env]
patches:
  - target: {kind: HorizontalPodAutoscaler}
    patch: |-
      - {op: replace, path: /spec/minReplicas, value: 1}
      - {op: replace, path: /spec/maxReplicas, value: 3}
