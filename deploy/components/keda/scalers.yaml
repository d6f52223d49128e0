apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata:
  name: kafka
spec:
  secretTargetRef:
    - {parameter: username, name: perennial-kafka, key: username}
    - {parameter: password, name: perennial-kafka, key: password}
    - {parameter: ca, name: perennial-ca, key: kafka.pem}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: subscription-service
spec:
  scaleTargetRef: {name: subscription-service}
  minReplicaCount: 2
  maxReplicaCount: 12
  triggers:
    - type: kafka
      metadata:
        bootstrapServersFromEnv: KAFKA_BOOTSTRAP_SERVERS
        consumerGroup: subscription-service
        topic: perennial.cycles
        lagThreshold: "5000"
        offsetResetPolicy: earliest
        sasl: scram_sha512
        tls: enable
      authenticationRef: {name: kafka}
    - type: cpu
      metricType: Utilization
      metadata: {value: "80"}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: cycle-service
spec:
  scaleTargetRef: {name: cycle-service}
  minReplicaCount: 2
  maxReplicaCount: 12
  triggers:
    - type: kafka
      metadata:
        bootstrapServersFromEnv: KAFKA_BOOTSTRAP_SERVERS
        consumerGroup: cycle-service
        topic: perennial.subscriptions
        lagThreshold: "5000"
        offsetResetPolicy: earliest
        sasl: scram_sha512
        tls: enable
      authenticationRef: {name: kafka}
    - type: cpu
      metricType: Utilization
      metadata: {value: "80"}
