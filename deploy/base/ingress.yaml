apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: perennial
spec:
  tls:
    - hosts: [billing.example.com]
      secretName: perennial-tls
  rules:
    - host: billing.example.com
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service:
                name: gateway
                port: {name: http}
