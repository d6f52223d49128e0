# A Prometheus in the cluster's monitoring namespace. The alerts and the dashboard take "job" to be the program's name.
global:
  scrape_interval: 30s
rule_files:
  - alerts.yaml
scrape_configs:
  - job_name: perennial
    metrics_path: /q/metrics
    kubernetes_sd_configs:
      - role: pod
        namespaces: {names: [perennial]}
    relabel_configs:
      - source_labels: [__meta_kubernetes_pod_container_port_name]
        regex: management
        action: keep
      - source_labels: [__meta_kubernetes_pod_label_app_kubernetes_io_name]
        target_label: job
      - source_labels: [__meta_kubernetes_pod_name]
        target_label: instance
