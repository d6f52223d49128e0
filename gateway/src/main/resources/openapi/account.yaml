paths:
  /api/merchant:
    get:
      operationId: retrieveOwnMerchant
      tags: [Account]
      summary: Retrieve your merchant
      responses:
        "200":
          description: The merchant that the key belongs to.
          content: { application/json: { schema: { $ref: "#/components/schemas/Merchant" } } }
        default: { $ref: "#/components/responses/Refusal" }
  /api/reports/revenue:
    get:
      operationId: reportRevenue
      tags: [Account]
      summary: Revenue of the last twelve months
      responses:
        "200":
          description: A currency at a time.
          content:
            application/json:
              schema:
                type: object
                required: [currencies]
                properties:
                  currencies:
                    type: array
                    items:
                      type: object
                      required: [currency, months]
                      properties:
                        currency: { $ref: "#/components/schemas/Currency" }
                        months:
                          type: array
                          items: { $ref: "#/components/schemas/MonthRevenue" }
                          description: Oldest first.
        default: { $ref: "#/components/responses/Refusal" }
  /api/reports/summary:
    get:
      operationId: reportSummary
      tags: [Account]
      summary: Subscriptions by state, and what needs attention
      responses:
        "200":
          description: Counts as of now.
          content: { application/json: { schema: { $ref: "#/components/schemas/Summary" } } }
        default: { $ref: "#/components/responses/Refusal" }
  /api/reports/next-due:
    get:
      operationId: reportNextDue
      tags: [Account]
      summary: The next thing due
      responses:
        "200":
          description: Empty if nothing will happen by itself.
          content:
            application/json:
              schema:
                type: object
                properties:
                  due_at: { type: string, format: date-time }
                  subscription_id: { type: string, format: uuid }
        default: { $ref: "#/components/responses/Refusal" }
  /api/reports/subscriptions:
    get:
      operationId: reportSubscriptions
      tags: [Account]
      summary: Search subscriptions, with their customers and plans
      parameters:
        - { $ref: "#/components/parameters/Limit" }
        - { $ref: "#/components/parameters/PageToken" }
        - { $ref: "#/components/parameters/From" }
        - { $ref: "#/components/parameters/To" }
        - { name: search, in: query, schema: { type: string, maxLength: 1024 } }
        - { name: customer_id, in: query, schema: { type: string, format: uuid } }
        - { name: plan_id, in: query, schema: { type: string, format: uuid } }
        - name: state
          in: query
          schema: { type: array, items: { $ref: "#/components/schemas/SubscriptionState" } }
        - { name: cancels_at_cycle_end, in: query, schema: { type: boolean } }
      responses:
        "200":
          description: Newest first.
          content:
            application/json:
              schema:
                type: object
                required: [subscriptions]
                properties:
                  subscriptions: { type: array, items: { $ref: "#/components/schemas/SubscriptionRow" } }
                  next_page_token: { $ref: "#/components/schemas/PageToken" }
        default: { $ref: "#/components/responses/Refusal" }
components:
  schemas:
    MonthRevenue:
      type: object
      required: [month, monthly_recurring_revenue, collected, refunded]
      properties:
        month: { type: string, pattern: "^[0-9]{4}-[0-9]{2}$" }
        monthly_recurring_revenue:
          $ref: "#/components/schemas/Amount"
          description: As the month ended or, in the current one, now.
        collected: { $ref: "#/components/schemas/Amount" }
        refunded: { $ref: "#/components/schemas/Amount" }
    Summary:
      type: object
      required: [subscriptions, scheduled_cancellations, unpaid_orders, held_orders, failing_webhooks]
      properties:
        subscriptions:
          type: array
          items:
            type: object
            required: [state, count]
            properties:
              state: { $ref: "#/components/schemas/SubscriptionState" }
              count: { type: integer }
        scheduled_cancellations: { type: integer }
        unpaid_orders:
          type: array
          items:
            type: object
            required: [currency, count, amount]
            properties:
              currency: { $ref: "#/components/schemas/Currency" }
              count: { type: integer }
              amount: { $ref: "#/components/schemas/Amount" }
        held_orders: { type: integer }
        failing_webhooks: { type: integer }
    SubscriptionRow:
      type: object
      required:
        - id
        - state
        - customer_id
        - plan_id
        - plan_name
        - plan_variation_id
        - amount
        - currency
        - trial
        - cancels_at_cycle_end
        - created_at
      properties:
        id: { type: string, format: uuid }
        state: { $ref: "#/components/schemas/SubscriptionState" }
        external_reference: { type: string }
        customer_id: { type: string, format: uuid }
        customer_name: { type: string }
        customer_email: { type: string }
        plan_id: { type: string, format: uuid }
        plan_name: { type: string }
        plan_variation_id: { type: string, format: uuid }
        amount: { $ref: "#/components/schemas/Amount", description: The current cycle's fee. }
        currency: { $ref: "#/components/schemas/Currency" }
        cycle_duration: { $ref: "#/components/schemas/CycleDuration" }
        trial: { type: boolean }
        cancels_at_cycle_end: { type: boolean }
        cycle_end_date: { type: string, format: date-time }
        start_date: { type: string, format: date-time }
        created_at: { type: string, format: date-time }
