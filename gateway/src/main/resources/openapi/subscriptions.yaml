paths:
  /api/subscriptions:
    post:
      operationId: createSubscription
      tags: [Subscriptions]
      summary: Create a subscription
      description: >-
        Send the customer to `setup_order_checkout_url`, or name a saved card. Paying the setup order starts the
        subscription.
      parameters: [{ $ref: "#/components/parameters/IdempotencyKey" }]
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: "#/components/schemas/NewSubscription" } } }
      responses:
        "201":
          description: "The subscription: `pending`, unless a saved card paid for it."
          content: { application/json: { schema: { $ref: "#/components/schemas/Subscription" } } }
        "422":
          $ref: "#/components/responses/Refusal"
          description: The plan is deactivated, or the merchant has no provider that can collect it.
        default: { $ref: "#/components/responses/Refusal" }
    get:
      operationId: listSubscriptions
      tags: [Subscriptions]
      summary: List subscriptions
      parameters:
        - { $ref: "#/components/parameters/Limit" }
        - { $ref: "#/components/parameters/PageToken" }
        - { $ref: "#/components/parameters/From" }
        - { $ref: "#/components/parameters/To" }
        - { name: external_reference, in: query, schema: { type: string } }
        - { name: customer_id, in: query, schema: { type: string, format: uuid } }
        - name: state
          in: query
          schema: { type: array, items: { $ref: "#/components/schemas/SubscriptionState" } }
          description: Repeat it to match any of several.
      responses:
        "200":
          description: Newest first.
          content:
            application/json:
              schema:
                type: object
                required: [subscriptions]
                properties:
                  subscriptions: { type: array, items: { $ref: "#/components/schemas/Subscription" } }
                  next_page_token: { $ref: "#/components/schemas/PageToken" }
        default: { $ref: "#/components/responses/Refusal" }
  /api/subscriptions/{id}:
    parameters: [{ $ref: "#/components/parameters/Id" }]
    get:
      operationId: retrieveSubscription
      tags: [Subscriptions]
      summary: Retrieve a subscription
      responses:
        "200":
          description: The subscription.
          content: { application/json: { schema: { $ref: "#/components/schemas/Subscription" } } }
        default: { $ref: "#/components/responses/Refusal" }
    patch:
      operationId: updateSubscription
      tags: [Subscriptions]
      summary: Update a subscription
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                external_reference: { type: [string, "null"], maxLength: 1024, description: Null removes it. }
      responses:
        "200":
          description: The subscription.
          content: { application/json: { schema: { $ref: "#/components/schemas/Subscription" } } }
        "422": { $ref: "#/components/responses/Refusal", description: It has ended. }
        default: { $ref: "#/components/responses/Refusal" }
  /api/subscriptions/{id}/cancel:
    parameters: [{ $ref: "#/components/parameters/Id" }]
    post:
      operationId: cancelSubscription
      tags: [Subscriptions]
      summary: Cancel, now or at the cycle's end
      description: >-
        Unpaid orders are cancelled. The running cycle keeps its end date and is not refunded, and its usage is billed
        in a final settlement.
      parameters: [{ $ref: "#/components/parameters/IdempotencyKey" }]
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                scheduled: { type: string, enum: [at_cycle_end], description: Without it the cancel is immediate. }
                reason: { $ref: "#/components/schemas/Reason" }
      responses:
        "204": { description: "It is cancelled, or the cancel is scheduled." }
        "422": { $ref: "#/components/responses/Refusal", description: It has ended already. }
        default: { $ref: "#/components/responses/Refusal" }
  /api/subscriptions/{id}/change-plan:
    parameters: [{ $ref: "#/components/parameters/Id" }]
    post:
      operationId: changePlan
      tags: [Subscriptions]
      summary: Change plan at the cycle's end
      parameters: [{ $ref: "#/components/parameters/IdempotencyKey" }]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [plan_variation_id, scheduled]
              properties:
                plan_variation_id: { type: string, format: uuid }
                plan_variation_phase_id:
                  type: string
                  format: uuid
                  description: The phase to start from, if not the first.
                scheduled: { type: string, enum: [at_cycle_end] }
                reason: { $ref: "#/components/schemas/Reason" }
      responses:
        "204": { description: The change is scheduled. }
        "422":
          $ref: "#/components/responses/Refusal"
          description: >-
            It has not started, has ended, or has a scheduled cancel. The plan is deactivated or in another currency.
            The next cycle already holds usage (`subscription_cycle_next_cycle_exists`).
        default: { $ref: "#/components/responses/Refusal" }
  /api/subscriptions/{id}/scheduled-action:
    parameters: [{ $ref: "#/components/parameters/Id" }]
    delete:
      operationId: withdrawScheduledAction
      tags: [Subscriptions]
      summary: Withdraw a scheduled cancel or plan change
      responses:
        "204": { description: Nothing is scheduled now. }
        "422":
          $ref: "#/components/responses/Refusal"
          description: It has ended. The next cycle already holds usage (`subscription_cycle_next_cycle_exists`).
        default: { $ref: "#/components/responses/Refusal" }
  /api/subscriptions/{id}/change-renewal-date:
    parameters: [{ $ref: "#/components/parameters/Id" }]
    post:
      operationId: changeRenewalDate
      tags: [Subscriptions]
      summary: Postpone the running cycle's end
      parameters: [{ $ref: "#/components/parameters/IdempotencyKey" }]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [renewal_date]
              properties:
                renewal_date: { type: string, format: date-time }
      responses:
        "204": { description: Later cycles count from the new date. }
        "422":
          $ref: "#/components/responses/Refusal"
          description: >-
            No cycle is running. The date is not later (`subscription_cycle_end_date_too_early`), or is over a year
            later (`subscription_cycle_end_date_too_far`). The next cycle already holds usage
            (`subscription_cycle_next_cycle_exists`).
        default: { $ref: "#/components/responses/Refusal" }
  /api/subscriptions/{id}/pause:
    parameters: [{ $ref: "#/components/parameters/Id" }]
    post:
      operationId: pauseSubscription
      tags: [Subscriptions]
      summary: Pause
      parameters: [{ $ref: "#/components/parameters/IdempotencyKey" }]
      responses:
        "204": { description: The running cycle goes on to its end. Nothing is billed until a resume. }
        "422":
          $ref: "#/components/responses/Refusal"
          description: >-
            It is not `active`. The next cycle already holds usage (`subscription_cycle_next_cycle_exists`).
        default: { $ref: "#/components/responses/Refusal" }
  /api/subscriptions/{id}/resume:
    parameters: [{ $ref: "#/components/parameters/Id" }]
    post:
      operationId: resumeSubscription
      tags: [Subscriptions]
      summary: Resume
      parameters: [{ $ref: "#/components/parameters/IdempotencyKey" }]
      responses:
        "204": { description: "It is `active`. If its cycle had ended, the next one starts now." }
        "422": { $ref: "#/components/responses/Refusal", description: It is not `paused`. }
        default: { $ref: "#/components/responses/Refusal" }
  /api/subscriptions/{id}/setup-order:
    parameters: [{ $ref: "#/components/parameters/Id" }]
    post:
      operationId: createSetupOrder
      tags: [Subscriptions]
      summary: Replace the card
      description: The order lapses after 30 days, or when another is created.
      parameters: [{ $ref: "#/components/parameters/IdempotencyKey" }]
      responses:
        "201":
          description: An order for 0. The card given at its `checkout_url` becomes the subscription's.
          content: { application/json: { schema: { $ref: "#/components/schemas/Order" } } }
        "422":
          $ref: "#/components/responses/Refusal"
          description: It has not started, has ended, or is paid by hand.
        default: { $ref: "#/components/responses/Refusal" }
  /api/subscriptions/{id}/upcoming-order:
    parameters: [{ $ref: "#/components/parameters/Id" }]
    get:
      operationId: retrieveUpcomingOrder
      tags: [Subscriptions]
      summary: Preview the next order
      description: It gets 404 `no_upcoming_order` when nothing more will be billed.
      responses:
        "200":
          description: The order that will be created if nothing changes.
          content:
            application/json:
              schema:
                type: object
                required: [amount, currency, line_items]
                properties:
                  amount: { $ref: "#/components/schemas/Amount" }
                  currency: { $ref: "#/components/schemas/Currency" }
                  line_items: { type: array, items: { $ref: "#/components/schemas/LineItem" } }
                  due_at:
                    type: string
                    format: date-time
                    description: Absent while it waits for the first payment, or for a resume.
        default: { $ref: "#/components/responses/Refusal" }
components:
  schemas:
    NewSubscription:
      type: object
      required: [plan_variation_id, customer_id]
      properties:
        plan_variation_id: { type: string, format: uuid }
        customer_id: { type: string, format: uuid }
        external_reference: { type: string, maxLength: 1024, description: Your own name for it. }
        setup_order_redirect_url:
          type: string
          maxLength: 2000
          description: >-
            Where the checkout sends the customer afterwards: http or https, and neither localhost nor an IP address.
        trial_duration: { $ref: "#/components/schemas/TrialDuration", description: Overrides the plan's. }
        payment_method_id:
          type: string
          format: uuid
          description: One of the customer's saved cards, to charge with no checkout.
        payment_method_type: { $ref: "#/components/schemas/PaymentMethodType" }
    Subscription:
      type: object
      required:
        - id
        - state
        - customer_id
        - plan_id
        - plan_variation_id
        - payment_method_type
        - created_at
        - updated_at
        - current_cycle_id
        - setup_order_id
      properties:
        id: { type: string, format: uuid }
        external_reference: { type: string }
        state: { $ref: "#/components/schemas/SubscriptionState" }
        customer_id: { type: string, format: uuid }
        plan_id: { type: string, format: uuid }
        plan_variation_id: { type: string, format: uuid }
        payment_method_type: { $ref: "#/components/schemas/PaymentMethodType" }
        payment_method_id: { type: string, format: uuid, description: The card that renewals are charged to. }
        created_at: { type: string, format: date-time }
        updated_at: { type: string, format: date-time }
        start_date: { type: [string, "null"], format: date-time, description: When the setup order was paid. }
        ended_at: { type: string, format: date-time, description: "When it was cancelled, or finished." }
        current_cycle_id: { type: string, format: uuid }
        trial_duration: { $ref: "#/components/schemas/TrialDuration" }
        trial_end_date: { type: [string, "null"], format: date-time }
        setup_order_id: { type: string, format: uuid }
        setup_order_checkout_url: { type: string, description: While `pending`. }
        scheduled_action: { $ref: "#/components/schemas/ScheduledAction" }
    SubscriptionState: { type: string, enum: [pending, active, overdue, paused, cancelled, finished] }
    PaymentMethodType:
      type: string
      enum: [automatic, manual]
      default: automatic
      description: With `manual` there is no card, and the merchant marks each order paid.
    ScheduledAction:
      type: object
      description: What happens when the running cycle ends.
      required: [type, reason]
      properties:
        type: { type: string, enum: [cancel, change_plan_variation] }
        reason: { $ref: "#/components/schemas/Reason" }
        plan_variation_id: { type: string, format: uuid }
        plan_variation_phase_id: { type: string, format: uuid }
    Reason:
      type: string
      enum: [customer_request, merchant_request]
      default: merchant_request
      description: Recorded, and of no effect.
