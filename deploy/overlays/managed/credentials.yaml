apiVersion: apps/v1
kind: Deployment
metadata:
  name: each-service
spec:
  template:
    spec:
      containers:
        - name: perennial
          env:
            - name: SASL_USERNAME
              valueFrom: {secretKeyRef: {name: perennial-kafka, key: username}}
            - name: SASL_PASSWORD
              valueFrom: {secretKeyRef: {name: perennial-kafka, key: password}}
            - name: KAFKA_SASL_JAAS_CONFIG
              value: >-
                org.apache.kafka.common.security.scram.ScramLoginModule required
                username="$(SASL_USERNAME)" password="$(SASL_PASSWORD)";
          volumeMounts:
            - {name: ca, mountPath: /etc/perennial/ca, readOnly: true}
      volumes:
        - name: ca
          secret: {secretName: perennial-ca}
