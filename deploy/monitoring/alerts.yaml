# What to do about each is in docs/operations.md. Every replica reports its database's gauges, hence max and not sum.
groups:
  - name: perennial
    rules:
      - alert: PerennialDown
        expr: >-
          max by (job) (up{job=~"gateway|(plan|subscription|cycle)-service"}) == 0
          or absent(up{job="gateway"}) or absent(up{job="plan-service"})
          or absent(up{job="subscription-service"}) or absent(up{job="cycle-service"})
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "No replica of {{ $labels.job }} answers."

      # A gauge that cannot be measured is NaN, the one value that differs from itself.
      - alert: PerennialDatabaseUnreachable
        expr: perennial_outbox_age_seconds != perennial_outbox_age_seconds
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.job }} cannot reach its database."

      - alert: PerennialKafkaUnreachable
        expr: perennial_consumer_lag != perennial_consumer_lag
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.job }} cannot reach Kafka."

      - alert: PerennialErrors
        expr: >-
          sum by (job) (rate(perennial_http_requests_seconds_count{status=~"5.."}[5m]))
          / sum by (job) (rate(perennial_http_requests_seconds_count[5m])) > 0.02
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.job }} fails {{ $value | humanizePercentage }} of its requests."

      - alert: PerennialTimersOverdue
        expr: max by (job, timer) (perennial_timer_overdue_seconds) > 900
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "Work on {{ $labels.timer }} in {{ $labels.job }} is {{ $value | humanizeDuration }} late."

      - alert: PerennialTimersFailing
        expr: sum by (job, timer) (increase(perennial_timer_failures_total[15m])) > 0
        labels: {severity: warning}
        annotations:
          summary: "Work on {{ $labels.timer }} in {{ $labels.job }} is failing."

      - alert: PerennialOutboxStuck
        expr: max by (job) (perennial_outbox_age_seconds) > 120
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "An event of {{ $labels.job }} has waited {{ $value | humanizeDuration }} to be published."

      - alert: PerennialConsumerLagging
        expr: max by (job) (perennial_consumer_lag) > 10000
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.job }} is {{ $value | humanize }} records behind."

      - alert: PerennialMessagesParked
        expr: max by (job) (perennial_parked_messages) > 0
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.job }} has parked {{ $value }} messages, and their subscriptions wait."

      - alert: PerennialOrdersHeld
        expr: max(perennial_held_orders) > 0
        labels: {severity: critical}
        annotations:
          summary: "{{ $value }} orders are too large to charge without an operator."

      - alert: PerennialProviderMisconfigured
        expr: sum(increase(perennial_payments_total{outcome="misconfigured"}[15m])) > 0
        labels: {severity: critical}
        annotations:
          summary: A payment provider refuses a merchant's credentials.

      - alert: PerennialPaymentsUnanswered
        expr: >-
          sum(rate(perennial_payments_total{outcome=~"unknown|failed"}[15m]))
          / sum(rate(perennial_payments_total[15m])) > 0.1
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value | humanizePercentage }} of charges fail or get no answer from the provider."

      - alert: PerennialDeclinesHigh
        expr: >-
          sum(increase(perennial_payments_total{outcome="declined"}[1h]))
          / (sum(increase(perennial_payments_total[1h])) > 100) > 0.5
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value | humanizePercentage }} of charges are declined."

      - alert: PerennialWebhookBacklog
        expr: max(perennial_webhook_backlog) > 10000
        for: 30m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value | humanize }} webhooks are waiting to be delivered."

      - alert: PerennialCutoffHeld
        expr: max(perennial_cutoff_held) > 0
        labels: {severity: warning}
        annotations:
          summary: Usage cutoffs are on hold, so metered cycles are not being billed.
