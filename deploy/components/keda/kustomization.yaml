# For the managed overlay: scales the two services that consume on Kafka lag as well as on CPU.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources:
  - scalers.yaml
patches:
  # KEDA makes autoscalers of its own, and a Deployment can have only one.
  - target: {kind: HorizontalPodAutoscaler, name: subscription-service|cycle-service}
    patch: |-
      $patch: delete
      apiVersion: autoscaling/v2
      kind: HorizontalPodAutoscaler
      metadata: {name: each-consumer}
