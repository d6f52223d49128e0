apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: to-storage
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/component: service}
  policyTypes: [Egress]
  egress:
    # To any address. Add a "to" with your servers' ipBlock to narrow it.
    - ports:
        - port: 5432
        - port: 9093
