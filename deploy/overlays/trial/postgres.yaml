apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: postgres
spec:
  serviceName: postgres
  selector:
    matchLabels: {app.kubernetes.io/name: postgres}
  template:
    metadata:
      labels:
        app.kubernetes.io/name: postgres
        app.kubernetes.io/part-of: perennial
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 999
        runAsGroup: 999
        fsGroup: 999
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: postgres
          image: postgres:17
          args: [postgres, -c, max_connections=200]
          ports:
            - {name: postgres, containerPort: 5432}
          env:
            # Below the volume's root, which this user does not own.
            - {name: PGDATA, value: /var/lib/postgresql/data/cluster}
            - name: POSTGRES_PASSWORD
              valueFrom: {secretKeyRef: {name: perennial, key: POSTGRES_PASSWORD}}
            - name: PLANS_DB_PASSWORD
              valueFrom: {secretKeyRef: {name: perennial, key: PLANS_DB_PASSWORD}}
            - name: SUBSCRIPTIONS_DB_PASSWORD
              valueFrom: {secretKeyRef: {name: perennial, key: SUBSCRIPTIONS_DB_PASSWORD}}
            - name: CYCLES_DB_PASSWORD
              valueFrom: {secretKeyRef: {name: perennial, key: CYCLES_DB_PASSWORD}}
          readinessProbe:
            exec:
              command: [pg_isready, --host=127.0.0.1]
            periodSeconds: 5
          resources:
            requests: {cpu: 250m, memory: 512Mi}
            limits: {memory: 1Gi}
          securityContext:
            allowPrivilegeEscalation: false
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: data, mountPath: /var/lib/postgresql/data}
            - {name: setup, mountPath: /docker-entrypoint-initdb.d}
      volumes:
        - name: setup
          configMap: {name: postgres}
  volumeClaimTemplates:
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 10Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: postgres
spec:
  selector: {app.kubernetes.io/name: postgres}
  ports:
    - {name: postgres, port: 5432, targetPort: postgres}
