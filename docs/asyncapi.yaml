asyncapi: 3.0.0
info:
  title: Perennial events
  version: 0.1.0
  description: >-
    CloudEvents 1.0 in structured JSON, delivered at least once, and in order for each key of a topic.
    A field with no value is left out. Later versions may add fields and event types.
  license: {name: Apache-2.0}
defaultContentType: application/cloudevents+json

servers:
  kafka:
    host: kafka:9092
    protocol: kafka
    description: The Kafka that the services use.

channels:
  subscriptions:
    address: perennial.subscriptions
    description: A subscription's life and its orders, keyed by the subscription's id.
    messages:
      subscription.created: {$ref: "#/components/messages/subscription.created"}
      subscription.activated: {$ref: "#/components/messages/subscription.activated"}
      subscription.renewed: {$ref: "#/components/messages/subscription.renewed"}
      subscription.changed: {$ref: "#/components/messages/subscription.changed"}
      subscription.overdue: {$ref: "#/components/messages/subscription.overdue"}
      subscription.paused: {$ref: "#/components/messages/subscription.paused"}
      subscription.resumed: {$ref: "#/components/messages/subscription.resumed"}
      subscription.cancelled: {$ref: "#/components/messages/subscription.cancelled"}
      subscription.finished: {$ref: "#/components/messages/subscription.finished"}
      order.created: {$ref: "#/components/messages/order.created"}
      order.completed: {$ref: "#/components/messages/order.completed"}
      order.declined: {$ref: "#/components/messages/order.declined"}
      order.cancelled: {$ref: "#/components/messages/order.cancelled"}
      order.refunded: {$ref: "#/components/messages/order.refunded"}
  cycles:
    address: perennial.cycles
    description: Time and rated usage, keyed by the subscription's id.
    messages:
      cycle.started: {$ref: "#/components/messages/cycle.started"}
      cycle.finished: {$ref: "#/components/messages/cycle.finished"}
      cycle.usage_cutoff_reached: {$ref: "#/components/messages/cycle.usage_cutoff_reached"}
  plans:
    address: perennial.plans
    description: The whole current record of each plan, keyed by the plan's id. Compacted.
    messages:
      plan.created: {$ref: "#/components/messages/plan.created"}
      plan.deactivated: {$ref: "#/components/messages/plan.deactivated"}

operations:
  publish-subscriptions:
    action: send
    summary: Published by subscription-service.
    channel: {$ref: "#/channels/subscriptions"}
  publish-cycles:
    action: send
    summary: Published by cycle-service.
    channel: {$ref: "#/channels/cycles"}
  publish-plans:
    action: send
    summary: Published by plan-service.
    channel: {$ref: "#/channels/plans"}

components:
  messages:
    subscription.created:
      summary: A subscription was created, and waits for its setup order to be paid.
      payload:
        allOf:
          - {$ref: "#/components/schemas/CloudEvent"}
          - properties:
              type: {const: subscription.created}
              data: {$ref: "#/components/schemas/SubscriptionData"}
          - properties: {data: {required: [schedule]}}
      examples:
        - payload:
            specversion: "1.0"
            id: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364.1
            source: /perennial/subscription-service
            type: subscription.created
            subject: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364
            time: "2027-01-01T00:00:00Z"
            datacontenttype: application/json
            merchantid: 0c9d2f7a-61b8-4e35-a4d0-7f3b58c1e926
            aggregateversion: 1
            data:
              subscription_id: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364
              customer_id: a81e4d52-3c07-4b9f-86ea-15d9c2f07b48
              state: pending
              plan_id: 3f6a9b10-d2c4-47e8-b1f3-68c05e4a7d92
              plan_variation_id: e47c0a85-9f12-4c6b-8d30-b2a61f5e9c73
              schedule:
                subscription_id: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364
                revision: 1
                state: pending
                created_at: "2027-01-01T00:00:00Z"
                earlier_cycles: []
                current_cycle: &pending-cycle
                  id: 18f2a7d9-b560-4c83-9e41-0a6c3d7b52e8
                  number: 1
                  plan_variation_id: e47c0a85-9f12-4c6b-8d30-b2a61f5e9c73
                  plan_variation_phase_id: 72d5e8c3-04ab-4f19-93c7-d8e1b6a2054f
                  trial: false
                  fee: {amount: 1000, currency: GBP}
                  usage_items: &items
                    - type: usage
                      id: c9b31f64-7e58-42da-a06c-4f27d8953e1b
                      name: API calls
                      unit: call
                      package_size: 1
                      code: calls
                      aggregation: sum
                      price: {type: per_unit, each: {amount: 2, currency: GBP}}
                  order_id: 94c7e2a6-5d01-48bf-a3f8-6b29d0e4c715

    subscription.activated:
      summary: The setup order was paid, or an overdue subscription owes nothing any more.
      payload:
        allOf:
          - {$ref: "#/components/schemas/CloudEvent"}
          - properties:
              type: {const: subscription.activated}
              data: {$ref: "#/components/schemas/SubscriptionData"}
          - properties: {data: {required: [schedule]}}
      examples:
        - payload:
            specversion: "1.0"
            id: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364.4
            source: /perennial/subscription-service
            type: subscription.activated
            subject: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364
            time: "2027-01-01T00:00:00Z"
            datacontenttype: application/json
            merchantid: 0c9d2f7a-61b8-4e35-a4d0-7f3b58c1e926
            aggregateversion: 4
            data:
              subscription_id: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364
              customer_id: a81e4d52-3c07-4b9f-86ea-15d9c2f07b48
              state: active
              plan_id: 3f6a9b10-d2c4-47e8-b1f3-68c05e4a7d92
              plan_variation_id: e47c0a85-9f12-4c6b-8d30-b2a61f5e9c73
              schedule:
                subscription_id: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364
                revision: 3
                state: active
                created_at: "2027-01-01T00:00:00Z"
                earlier_cycles: []
                current_cycle: &first-cycle
                  id: 18f2a7d9-b560-4c83-9e41-0a6c3d7b52e8
                  number: 1
                  plan_variation_id: e47c0a85-9f12-4c6b-8d30-b2a61f5e9c73
                  plan_variation_phase_id: 72d5e8c3-04ab-4f19-93c7-d8e1b6a2054f
                  trial: false
                  start_date: "2027-01-01T00:00:00Z"
                  end_date: "2027-02-01T00:00:00Z"
                  usage_cutoff_date: "2027-02-01T12:00:00Z"
                  fee: {amount: 1000, currency: GBP}
                  usage_items: *items
                  order_id: 94c7e2a6-5d01-48bf-a3f8-6b29d0e4c715
                next_cycle: &second-cycle
                  id: d603c5b8-2f9e-4a71-b8d4-93e50c1f6a27
                  number: 2
                  previous_cycle_id: 18f2a7d9-b560-4c83-9e41-0a6c3d7b52e8
                  plan_variation_id: e47c0a85-9f12-4c6b-8d30-b2a61f5e9c73
                  plan_variation_phase_id: 72d5e8c3-04ab-4f19-93c7-d8e1b6a2054f
                  trial: false
                  start_date: "2027-02-01T00:00:00Z"
                  end_date: "2027-03-01T00:00:00Z"
                  usage_cutoff_date: "2027-03-01T12:00:00Z"
                  fee: {amount: 1000, currency: GBP}
                  usage_items: *items

    subscription.renewed:
      summary: The next cycle became the current one.
      payload:
        allOf:
          - {$ref: "#/components/schemas/CloudEvent"}
          - properties:
              type: {const: subscription.renewed}
              data: {$ref: "#/components/schemas/SubscriptionData"}
          - properties: {data: {required: [schedule]}}
      examples:
        - payload:
            specversion: "1.0"
            id: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364.5
            source: /perennial/subscription-service
            type: subscription.renewed
            subject: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364
            time: "2027-02-01T00:00:00Z"
            datacontenttype: application/json
            merchantid: 0c9d2f7a-61b8-4e35-a4d0-7f3b58c1e926
            aggregateversion: 5
            data:
              subscription_id: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364
              customer_id: a81e4d52-3c07-4b9f-86ea-15d9c2f07b48
              state: active
              plan_id: 3f6a9b10-d2c4-47e8-b1f3-68c05e4a7d92
              plan_variation_id: e47c0a85-9f12-4c6b-8d30-b2a61f5e9c73
              schedule:
                subscription_id: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364
                revision: 4
                state: active
                created_at: "2027-01-01T00:00:00Z"
                earlier_cycles: []
                current_cycle: *second-cycle
                next_cycle: &third-cycle
                  id: 6ae918f0-c4d3-45b2-87a9-e1b740d2c6f5
                  number: 3
                  previous_cycle_id: d603c5b8-2f9e-4a71-b8d4-93e50c1f6a27
                  plan_variation_id: e47c0a85-9f12-4c6b-8d30-b2a61f5e9c73
                  plan_variation_phase_id: 72d5e8c3-04ab-4f19-93c7-d8e1b6a2054f
                  trial: false
                  start_date: "2027-03-01T00:00:00Z"
                  end_date: "2027-04-01T00:00:00Z"
                  usage_cutoff_date: "2027-04-01T12:00:00Z"
                  fee: {amount: 1000, currency: GBP}
                  usage_items: *items

    subscription.changed:
      summary: Something other than the state changed, such as a scheduled action or the renewal date.
      payload:
        allOf:
          - {$ref: "#/components/schemas/CloudEvent"}
          - properties:
              type: {const: subscription.changed}
              data: {$ref: "#/components/schemas/SubscriptionData"}
          - properties: {data: {required: [schedule]}}
      examples:
        - payload:
            specversion: "1.0"
            id: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364.5
            source: /perennial/subscription-service
            type: subscription.changed
            subject: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364
            time: "2027-01-10T00:00:00Z"
            datacontenttype: application/json
            merchantid: 0c9d2f7a-61b8-4e35-a4d0-7f3b58c1e926
            aggregateversion: 5
            data:
              subscription_id: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364
              customer_id: a81e4d52-3c07-4b9f-86ea-15d9c2f07b48
              state: active
              plan_id: 3f6a9b10-d2c4-47e8-b1f3-68c05e4a7d92
              plan_variation_id: e47c0a85-9f12-4c6b-8d30-b2a61f5e9c73
              schedule:
                subscription_id: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364
                revision: 4
                state: active
                created_at: "2027-01-01T00:00:00Z"
                earlier_cycles: []
                current_cycle: *first-cycle

    subscription.overdue:
      summary: An order was declined, or went unpaid past the payment term.
      payload:
        allOf:
          - {$ref: "#/components/schemas/CloudEvent"}
          - properties:
              type: {const: subscription.overdue}
              data: {$ref: "#/components/schemas/SubscriptionData"}
          - properties: {data: {required: [schedule]}}
      examples:
        - payload:
            specversion: "1.0"
            id: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364.8
            source: /perennial/subscription-service
            type: subscription.overdue
            subject: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364
            time: "2027-02-01T12:00:00Z"
            datacontenttype: application/json
            merchantid: 0c9d2f7a-61b8-4e35-a4d0-7f3b58c1e926
            aggregateversion: 8
            data:
              subscription_id: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364
              customer_id: a81e4d52-3c07-4b9f-86ea-15d9c2f07b48
              state: overdue
              plan_id: 3f6a9b10-d2c4-47e8-b1f3-68c05e4a7d92
              plan_variation_id: e47c0a85-9f12-4c6b-8d30-b2a61f5e9c73
              schedule:
                subscription_id: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364
                revision: 6
                state: overdue
                created_at: "2027-01-01T00:00:00Z"
                earlier_cycles: []
                current_cycle: &ordered-second-cycle
                  id: d603c5b8-2f9e-4a71-b8d4-93e50c1f6a27
                  number: 2
                  previous_cycle_id: 18f2a7d9-b560-4c83-9e41-0a6c3d7b52e8
                  plan_variation_id: e47c0a85-9f12-4c6b-8d30-b2a61f5e9c73
                  plan_variation_phase_id: 72d5e8c3-04ab-4f19-93c7-d8e1b6a2054f
                  trial: false
                  start_date: "2027-02-01T00:00:00Z"
                  end_date: "2027-03-01T00:00:00Z"
                  usage_cutoff_date: "2027-03-01T12:00:00Z"
                  fee: {amount: 1000, currency: GBP}
                  usage_items: *items
                  order_id: 2b58d0f4-e6a7-4391-bc02-7d4f1a83e960

    subscription.paused:
      summary: The subscription was paused. The running cycle goes on to its end.
      payload:
        allOf:
          - {$ref: "#/components/schemas/CloudEvent"}
          - properties:
              type: {const: subscription.paused}
              data: {$ref: "#/components/schemas/SubscriptionData"}
          - properties: {data: {required: [schedule]}}
      examples:
        - payload:
            specversion: "1.0"
            id: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364.5
            source: /perennial/subscription-service
            type: subscription.paused
            subject: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364
            time: "2027-01-10T00:00:00Z"
            datacontenttype: application/json
            merchantid: 0c9d2f7a-61b8-4e35-a4d0-7f3b58c1e926
            aggregateversion: 5
            data:
              subscription_id: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364
              customer_id: a81e4d52-3c07-4b9f-86ea-15d9c2f07b48
              state: paused
              plan_id: 3f6a9b10-d2c4-47e8-b1f3-68c05e4a7d92
              plan_variation_id: e47c0a85-9f12-4c6b-8d30-b2a61f5e9c73
              schedule:
                subscription_id: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364
                revision: 4
                state: paused
                created_at: "2027-01-01T00:00:00Z"
                earlier_cycles: []
                current_cycle: *first-cycle

    subscription.resumed:
      summary: The pause ended.
      payload:
        allOf:
          - {$ref: "#/components/schemas/CloudEvent"}
          - properties:
              type: {const: subscription.resumed}
              data: {$ref: "#/components/schemas/SubscriptionData"}
          - properties: {data: {required: [schedule]}}
      examples:
        - payload:
            specversion: "1.0"
            id: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364.6
            source: /perennial/subscription-service
            type: subscription.resumed
            subject: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364
            time: "2027-01-20T00:00:00Z"
            datacontenttype: application/json
            merchantid: 0c9d2f7a-61b8-4e35-a4d0-7f3b58c1e926
            aggregateversion: 6
            data:
              subscription_id: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364
              customer_id: a81e4d52-3c07-4b9f-86ea-15d9c2f07b48
              state: active
              plan_id: 3f6a9b10-d2c4-47e8-b1f3-68c05e4a7d92
              plan_variation_id: e47c0a85-9f12-4c6b-8d30-b2a61f5e9c73
              schedule:
                subscription_id: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364
                revision: 5
                state: active
                created_at: "2027-01-01T00:00:00Z"
                earlier_cycles: []
                current_cycle: *first-cycle
                next_cycle: *second-cycle

    subscription.cancelled:
      summary: The subscription was cancelled. A final settlement may still follow.
      payload:
        allOf:
          - {$ref: "#/components/schemas/CloudEvent"}
          - properties:
              type: {const: subscription.cancelled}
              data: {$ref: "#/components/schemas/SubscriptionData"}
          - properties: {data: {required: [schedule]}}
      examples:
        - payload:
            specversion: "1.0"
            id: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364.5
            source: /perennial/subscription-service
            type: subscription.cancelled
            subject: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364
            time: "2027-01-10T00:00:00Z"
            datacontenttype: application/json
            merchantid: 0c9d2f7a-61b8-4e35-a4d0-7f3b58c1e926
            aggregateversion: 5
            data:
              subscription_id: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364
              customer_id: a81e4d52-3c07-4b9f-86ea-15d9c2f07b48
              state: cancelled
              plan_id: 3f6a9b10-d2c4-47e8-b1f3-68c05e4a7d92
              plan_variation_id: e47c0a85-9f12-4c6b-8d30-b2a61f5e9c73
              schedule:
                subscription_id: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364
                revision: 4
                state: cancelled
                created_at: "2027-01-01T00:00:00Z"
                earlier_cycles: []
                current_cycle: *first-cycle

    subscription.finished:
      summary: The last cycle of the plan ended. A final settlement may still follow.
      payload:
        allOf:
          - {$ref: "#/components/schemas/CloudEvent"}
          - properties:
              type: {const: subscription.finished}
              data: {$ref: "#/components/schemas/SubscriptionData"}
          - properties: {data: {required: [schedule]}}
      examples:
        - payload:
            specversion: "1.0"
            id: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364.5
            source: /perennial/subscription-service
            type: subscription.finished
            subject: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364
            time: "2027-02-01T00:00:00Z"
            datacontenttype: application/json
            merchantid: 0c9d2f7a-61b8-4e35-a4d0-7f3b58c1e926
            aggregateversion: 5
            data:
              subscription_id: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364
              customer_id: a81e4d52-3c07-4b9f-86ea-15d9c2f07b48
              state: finished
              plan_id: 3f6a9b10-d2c4-47e8-b1f3-68c05e4a7d92
              plan_variation_id: e47c0a85-9f12-4c6b-8d30-b2a61f5e9c73
              schedule:
                subscription_id: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364
                revision: 4
                state: finished
                created_at: "2027-01-01T00:00:00Z"
                earlier_cycles: []
                current_cycle: *first-cycle

    order.created:
      summary: An order was created. One that bills a cycle comes with the schedule.
      payload:
        allOf:
          - {$ref: "#/components/schemas/CloudEvent"}
          - properties:
              type: {const: order.created}
              data: {$ref: "#/components/schemas/SubscriptionData"}
          - properties: {data: {required: [order]}}
      examples:
        - payload:
            specversion: "1.0"
            id: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364.6
            source: /perennial/subscription-service
            type: order.created
            subject: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364
            time: "2027-02-01T12:00:00Z"
            datacontenttype: application/json
            merchantid: 0c9d2f7a-61b8-4e35-a4d0-7f3b58c1e926
            aggregateversion: 6
            data:
              subscription_id: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364
              customer_id: a81e4d52-3c07-4b9f-86ea-15d9c2f07b48
              state: active
              plan_id: 3f6a9b10-d2c4-47e8-b1f3-68c05e4a7d92
              plan_variation_id: e47c0a85-9f12-4c6b-8d30-b2a61f5e9c73
              schedule:
                subscription_id: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364
                revision: 5
                state: active
                created_at: "2027-01-01T00:00:00Z"
                earlier_cycles:
                  - &billed-first-cycle
                    id: 18f2a7d9-b560-4c83-9e41-0a6c3d7b52e8
                    number: 1
                    plan_variation_id: e47c0a85-9f12-4c6b-8d30-b2a61f5e9c73
                    plan_variation_phase_id: 72d5e8c3-04ab-4f19-93c7-d8e1b6a2054f
                    trial: false
                    start_date: "2027-01-01T00:00:00Z"
                    end_date: "2027-02-01T00:00:00Z"
                    usage_cutoff_date: "2027-02-01T12:00:00Z"
                    fee: {amount: 1000, currency: GBP}
                    usage_items: *items
                    order_id: 94c7e2a6-5d01-48bf-a3f8-6b29d0e4c715
                    post_billing_order_id: 2b58d0f4-e6a7-4391-bc02-7d4f1a83e960
                current_cycle: *ordered-second-cycle
                next_cycle: *third-cycle
              order:
                id: 2b58d0f4-e6a7-4391-bc02-7d4f1a83e960
                billing_reason: cycle_billing
                total: {amount: 1500, currency: GBP}
                lines: &lines
                  - &usage-line
                    kind: usage
                    cycle_id: 18f2a7d9-b560-4c83-9e41-0a6c3d7b52e8
                    name: API calls
                    code: calls
                    quantity: 250
                    unit: call
                    unit_price: {amount: 2, currency: GBP}
                    total: {amount: 500, currency: GBP}
                    description: "Cycle 1: 250 at £0.02"
                  - kind: fee
                    cycle_id: d603c5b8-2f9e-4a71-b8d4-93e50c1f6a27
                    name: Team
                    quantity: 1
                    unit: cycle
                    unit_price: {amount: 1000, currency: GBP}
                    total: {amount: 1000, currency: GBP}
                    description: "Cycle 2: 1 at £10.00"

    order.completed:
      summary: An order was paid, or had nothing to pay.
      payload:
        allOf:
          - {$ref: "#/components/schemas/CloudEvent"}
          - properties:
              type: {const: order.completed}
              data: {$ref: "#/components/schemas/SubscriptionData"}
          - properties: {data: {required: [order]}}
      examples:
        - payload:
            specversion: "1.0"
            id: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364.7
            source: /perennial/subscription-service
            type: order.completed
            subject: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364
            time: "2027-02-01T12:00:00Z"
            datacontenttype: application/json
            merchantid: 0c9d2f7a-61b8-4e35-a4d0-7f3b58c1e926
            aggregateversion: 7
            data:
              subscription_id: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364
              customer_id: a81e4d52-3c07-4b9f-86ea-15d9c2f07b48
              state: active
              plan_id: 3f6a9b10-d2c4-47e8-b1f3-68c05e4a7d92
              plan_variation_id: e47c0a85-9f12-4c6b-8d30-b2a61f5e9c73
              order:
                id: 2b58d0f4-e6a7-4391-bc02-7d4f1a83e960
                billing_reason: cycle_billing
                total: {amount: 1500, currency: GBP}
                lines: *lines

    order.declined:
      summary: A charge was declined. The order can still be paid.
      payload:
        allOf:
          - {$ref: "#/components/schemas/CloudEvent"}
          - properties:
              type: {const: order.declined}
              data: {$ref: "#/components/schemas/SubscriptionData"}
          - properties: {data: {required: [order]}}
      examples:
        - payload:
            specversion: "1.0"
            id: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364.7
            source: /perennial/subscription-service
            type: order.declined
            subject: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364
            time: "2027-02-01T12:00:00Z"
            datacontenttype: application/json
            merchantid: 0c9d2f7a-61b8-4e35-a4d0-7f3b58c1e926
            aggregateversion: 7
            data:
              subscription_id: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364
              customer_id: a81e4d52-3c07-4b9f-86ea-15d9c2f07b48
              state: active
              plan_id: 3f6a9b10-d2c4-47e8-b1f3-68c05e4a7d92
              plan_variation_id: e47c0a85-9f12-4c6b-8d30-b2a61f5e9c73
              order:
                id: 2b58d0f4-e6a7-4391-bc02-7d4f1a83e960
                billing_reason: cycle_billing
                total: {amount: 1500, currency: GBP}
                lines: *lines
                decline_reason: insufficient_funds

    order.cancelled:
      summary: An unpaid order was cancelled.
      payload:
        allOf:
          - {$ref: "#/components/schemas/CloudEvent"}
          - properties:
              type: {const: order.cancelled}
              data: {$ref: "#/components/schemas/SubscriptionData"}
          - properties: {data: {required: [order]}}
      examples:
        - payload:
            specversion: "1.0"
            id: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364.10
            source: /perennial/subscription-service
            type: order.cancelled
            subject: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364
            time: "2027-02-03T00:00:00Z"
            datacontenttype: application/json
            merchantid: 0c9d2f7a-61b8-4e35-a4d0-7f3b58c1e926
            aggregateversion: 10
            data:
              subscription_id: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364
              customer_id: a81e4d52-3c07-4b9f-86ea-15d9c2f07b48
              state: cancelled
              plan_id: 3f6a9b10-d2c4-47e8-b1f3-68c05e4a7d92
              plan_variation_id: e47c0a85-9f12-4c6b-8d30-b2a61f5e9c73
              order:
                id: 2b58d0f4-e6a7-4391-bc02-7d4f1a83e960
                billing_reason: cycle_billing
                total: {amount: 1500, currency: GBP}
                lines: *lines

    order.refunded:
      summary: All or part of a payment went back to the customer.
      payload:
        allOf:
          - {$ref: "#/components/schemas/CloudEvent"}
          - properties:
              type: {const: order.refunded}
              data: {$ref: "#/components/schemas/SubscriptionData"}
          - properties: {data: {required: [refund]}}
      examples:
        - payload:
            specversion: "1.0"
            id: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364.8
            source: /perennial/subscription-service
            type: order.refunded
            subject: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364
            time: "2027-02-03T00:00:00Z"
            datacontenttype: application/json
            merchantid: 0c9d2f7a-61b8-4e35-a4d0-7f3b58c1e926
            aggregateversion: 8
            data:
              subscription_id: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364
              customer_id: a81e4d52-3c07-4b9f-86ea-15d9c2f07b48
              state: active
              plan_id: 3f6a9b10-d2c4-47e8-b1f3-68c05e4a7d92
              plan_variation_id: e47c0a85-9f12-4c6b-8d30-b2a61f5e9c73
              refund:
                id: 47d1c9e5-8b26-4f03-a97c-c5e20b8d6134
                order_id: 2b58d0f4-e6a7-4391-bc02-7d4f1a83e960
                amount: {amount: 500, currency: GBP}

    cycle.started:
      summary: A cycle began.
      payload:
        allOf:
          - {$ref: "#/components/schemas/CloudEvent"}
          - properties:
              type: {const: cycle.started}
              data: {$ref: "#/components/schemas/CycleData"}
      examples:
        - payload:
            specversion: "1.0"
            id: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364.1
            source: /perennial/cycle-service
            type: cycle.started
            subject: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364
            time: "2027-01-01T00:00:00Z"
            datacontenttype: application/json
            merchantid: 0c9d2f7a-61b8-4e35-a4d0-7f3b58c1e926
            aggregateversion: 1
            data:
              subscription_id: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364
              cycle_id: 18f2a7d9-b560-4c83-9e41-0a6c3d7b52e8
              number: 1
              start_date: "2027-01-01T00:00:00Z"
              end_date: "2027-02-01T00:00:00Z"

    cycle.finished:
      summary: A cycle reached its end date. If that date was being moved, it comes again for the new one.
      payload:
        allOf:
          - {$ref: "#/components/schemas/CloudEvent"}
          - properties:
              type: {const: cycle.finished}
              data: {$ref: "#/components/schemas/CycleData"}
      examples:
        - payload:
            specversion: "1.0"
            id: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364.2
            source: /perennial/cycle-service
            type: cycle.finished
            subject: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364
            time: "2027-02-01T00:00:00Z"
            datacontenttype: application/json
            merchantid: 0c9d2f7a-61b8-4e35-a4d0-7f3b58c1e926
            aggregateversion: 2
            data:
              subscription_id: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364
              cycle_id: 18f2a7d9-b560-4c83-9e41-0a6c3d7b52e8
              number: 1
              start_date: "2027-01-01T00:00:00Z"
              end_date: "2027-02-01T00:00:00Z"

    cycle.usage_cutoff_reached:
      summary: A cycle stopped taking usage, and its usage was rated.
      payload:
        allOf:
          - {$ref: "#/components/schemas/CloudEvent"}
          - properties:
              type: {const: cycle.usage_cutoff_reached}
              data: {$ref: "#/components/schemas/CycleData"}
          - properties: {data: {required: [lines]}}
      examples:
        - payload:
            specversion: "1.0"
            id: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364.4
            source: /perennial/cycle-service
            type: cycle.usage_cutoff_reached
            subject: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364
            time: "2027-02-01T12:00:00Z"
            datacontenttype: application/json
            merchantid: 0c9d2f7a-61b8-4e35-a4d0-7f3b58c1e926
            aggregateversion: 4
            data:
              subscription_id: 5b0f6c1e-8a43-4d27-9c55-2e7d1a90b364
              cycle_id: 18f2a7d9-b560-4c83-9e41-0a6c3d7b52e8
              number: 1
              start_date: "2027-01-01T00:00:00Z"
              end_date: "2027-02-01T00:00:00Z"
              lines:
                - *usage-line

    plan.created:
      summary: A plan was created.
      payload:
        allOf:
          - {$ref: "#/components/schemas/CloudEvent"}
          - properties:
              type: {const: plan.created}
              data: {$ref: "#/components/schemas/Plan"}
      examples:
        - payload:
            specversion: "1.0"
            id: 3f6a9b10-d2c4-47e8-b1f3-68c05e4a7d92.1
            source: /perennial/plan-service
            type: plan.created
            subject: 3f6a9b10-d2c4-47e8-b1f3-68c05e4a7d92
            time: "2027-01-01T00:00:00Z"
            datacontenttype: application/json
            merchantid: 0c9d2f7a-61b8-4e35-a4d0-7f3b58c1e926
            aggregateversion: 1
            data:
              id: 3f6a9b10-d2c4-47e8-b1f3-68c05e4a7d92
              merchant_id: 0c9d2f7a-61b8-4e35-a4d0-7f3b58c1e926
              version: 1
              name: Team
              state: active
              variations: &variations
                - id: e47c0a85-9f12-4c6b-8d30-b2a61f5e9c73
                  phases:
                    - id: 72d5e8c3-04ab-4f19-93c7-d8e1b6a2054f
                      ordinal: 1
                      cycle_duration: P1M
                      currency: GBP
                      amount: {amount: 1000, currency: GBP}
                      items: *items
              created_at: "2027-01-01T00:00:00Z"
              updated_at: "2027-01-01T00:00:00Z"

    plan.deactivated:
      summary: A plan was closed to new subscriptions.
      payload:
        allOf:
          - {$ref: "#/components/schemas/CloudEvent"}
          - properties:
              type: {const: plan.deactivated}
              data: {$ref: "#/components/schemas/Plan"}
      examples:
        - payload:
            specversion: "1.0"
            id: 3f6a9b10-d2c4-47e8-b1f3-68c05e4a7d92.2
            source: /perennial/plan-service
            type: plan.deactivated
            subject: 3f6a9b10-d2c4-47e8-b1f3-68c05e4a7d92
            time: "2027-03-01T00:00:00Z"
            datacontenttype: application/json
            merchantid: 0c9d2f7a-61b8-4e35-a4d0-7f3b58c1e926
            aggregateversion: 2
            data:
              id: 3f6a9b10-d2c4-47e8-b1f3-68c05e4a7d92
              merchant_id: 0c9d2f7a-61b8-4e35-a4d0-7f3b58c1e926
              version: 2
              name: Team
              state: deactivated
              variations: *variations
              created_at: "2027-01-01T00:00:00Z"
              updated_at: "2027-03-01T00:00:00Z"

  schemas:
    CloudEvent:
      type: object
      required: [specversion, id, source, type, subject, time, datacontenttype, merchantid, aggregateversion, data]
      properties:
        specversion: {const: "1.0"}
        id:
          type: string
          description: With source, identifies the event. A repeat has the same id.
        source: {type: string}
        type: {type: string}
        subject:
          type: string
          format: uuid
          description: The subscription or the plan, and the record's key.
        time:
          type: string
          format: date-time
          description: When it happened on the merchant's clock, however late it is delivered.
        datacontenttype: {const: application/json}
        merchantid: {type: string, format: uuid}
        aggregateversion:
          type: integer
          description: Rises with each event of one subject on one topic.
        data: {type: object}
    SubscriptionData:
      type: object
      required: [subscription_id, customer_id, state, plan_id, plan_variation_id]
      properties:
        subscription_id: {type: string, format: uuid}
        customer_id: {type: string, format: uuid}
        state: {$ref: "#/components/schemas/State"}
        plan_id: {type: string, format: uuid}
        plan_variation_id: {type: string, format: uuid}
        external_reference: {type: string}
        schedule: {$ref: "#/components/schemas/Schedule"}
        order: {$ref: "#/components/schemas/Order"}
        refund: {$ref: "#/components/schemas/Refund"}
    Refund:
      type: object
      required: [id, order_id, amount]
      properties:
        id:
          type: string
          format: uuid
          description: The refund's own order.
        order_id:
          type: string
          format: uuid
          description: The order that was paid.
        amount: {$ref: "#/components/schemas/Money"}
    State:
      type: string
      enum: [pending, active, overdue, paused, cancelled, finished]
    Schedule:
      type: object
      description: The current cycle, and the one that follows if nothing changes.
      required: [subscription_id, revision, state, created_at, earlier_cycles, current_cycle]
      properties:
        subscription_id: {type: string, format: uuid}
        revision:
          type: integer
          description: Rises by one with each change that carries a schedule.
        state: {$ref: "#/components/schemas/State"}
        created_at: {type: string, format: date-time}
        earlier_cycles:
          type: array
          items: {$ref: "#/components/schemas/Cycle"}
          description: Those before the current one that this revision changed.
        current_cycle: {$ref: "#/components/schemas/Cycle"}
        next_cycle: {$ref: "#/components/schemas/Cycle"}
    Cycle:
      type: object
      description: It has no dates until the subscription starts.
      required: [id, number, plan_variation_id, trial, fee, usage_items]
      properties:
        id: {type: string, format: uuid}
        number: {type: integer}
        previous_cycle_id: {type: string, format: uuid}
        plan_variation_id: {type: string, format: uuid}
        plan_variation_phase_id:
          type: string
          format: uuid
          description: Absent in a trial.
        trial: {type: boolean}
        start_date: {type: string, format: date-time}
        end_date: {type: string, format: date-time}
        usage_cutoff_date: {type: string, format: date-time}
        fee: {$ref: "#/components/schemas/Money"}
        usage_items: {type: array, items: {$ref: "#/components/schemas/UsageItem"}}
        order_id:
          type: string
          format: uuid
          description: The order that holds its fee.
        post_billing_order_id:
          type: string
          format: uuid
          description: The order that holds its usage.
    Order:
      type: object
      required: [id, billing_reason, total, lines]
      properties:
        id: {type: string, format: uuid}
        billing_reason: {type: string, enum: [cycle_billing, final_settlement, setup_intent]}
        total: {$ref: "#/components/schemas/Money"}
        lines: {type: array, items: {$ref: "#/components/schemas/Line"}}
        decline_reason: {type: string}
    Line:
      type: object
      required: [kind, name, quantity, unit, unit_price, total, description]
      properties:
        kind: {type: string, enum: [fee, usage, carried_forward, brought_forward, written_off]}
        cycle_id: {type: string, format: uuid}
        name: {type: string}
        code: {type: string}
        quantity:
          type: number
          description: An exact decimal, which a double may not hold.
        unit: {type: string}
        unit_price: {$ref: "#/components/schemas/Money"}
        total: {$ref: "#/components/schemas/Money"}
        description: {type: string}
    CycleData:
      type: object
      required: [subscription_id, cycle_id, number, start_date, end_date]
      properties:
        subscription_id: {type: string, format: uuid}
        cycle_id: {type: string, format: uuid}
        number: {type: integer}
        start_date: {type: string, format: date-time}
        end_date: {type: string, format: date-time}
        lines:
          type: array
          items: {$ref: "#/components/schemas/Line"}
          description: The rated usage, at the cutoff.
    Plan:
      type: object
      required: [id, merchant_id, version, name, state, variations, created_at, updated_at]
      properties:
        id: {type: string, format: uuid}
        merchant_id: {type: string, format: uuid}
        version: {type: integer}
        name: {type: string}
        trial_duration: {type: string}
        state: {type: string, enum: [active, deactivated]}
        variations: {type: array, items: {$ref: "#/components/schemas/Variation"}}
        created_at: {type: string, format: date-time}
        updated_at: {type: string, format: date-time}
    Variation:
      type: object
      required: [id, phases]
      properties:
        id: {type: string, format: uuid}
        phases: {type: array, items: {$ref: "#/components/schemas/Phase"}}
    Phase:
      type: object
      required: [id, ordinal, cycle_duration, currency, items]
      properties:
        id: {type: string, format: uuid}
        ordinal: {type: integer}
        cycle_duration:
          type: string
          description: An ISO 8601 duration.
        cycle_count:
          type: integer
          description: Absent in an endless phase.
        currency: {type: string}
        amount: {$ref: "#/components/schemas/Money"}
        items: {type: array, items: {$ref: "#/components/schemas/Item"}}
    Item:
      oneOf:
        - {$ref: "#/components/schemas/FlatItem"}
        - {$ref: "#/components/schemas/UsageItem"}
    FlatItem:
      type: object
      required: [type, id, name, unit, package_size, quantity, price]
      properties:
        type: {const: flat}
        id: {type: string, format: uuid}
        name: {type: string}
        unit: {type: string}
        package_size: {type: number}
        quantity: {type: number}
        price: {$ref: "#/components/schemas/Money"}
    UsageItem:
      type: object
      required: [type, id, name, unit, package_size, code, aggregation, price]
      properties:
        type: {const: usage}
        id: {type: string, format: uuid}
        name: {type: string}
        unit: {type: string}
        package_size: {type: number}
        code: {type: string}
        aggregation: {type: string, enum: [sum, max, latest]}
        price: {$ref: "#/components/schemas/Price"}
    Price:
      oneOf:
        - {$ref: "#/components/schemas/PerUnitPrice"}
        - {$ref: "#/components/schemas/GraduatedPrice"}
    PerUnitPrice:
      type: object
      required: [type, each]
      properties:
        type: {const: per_unit}
        each: {$ref: "#/components/schemas/Money"}
    GraduatedPrice:
      type: object
      required: [type, tiers]
      properties:
        type: {const: graduated}
        tiers: {type: array, items: {$ref: "#/components/schemas/Tier"}}
    Tier:
      type: object
      required: [each]
      properties:
        up_to:
          type: number
          description: Absent in the last tier.
        each: {$ref: "#/components/schemas/Money"}
    Money:
      type: object
      required: [amount, currency]
      properties:
        amount:
          type: integer
          description: In minor units. That of a held order can exceed 64 bits.
        currency:
          type: string
          description: An ISO 4217 code.
