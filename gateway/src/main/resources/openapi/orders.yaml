paths:
  /api/orders:
    get:
      operationId: listOrders
      tags: [Orders]
      summary: List orders
      parameters:
        - { $ref: "#/components/parameters/Limit" }
        - { $ref: "#/components/parameters/PageToken" }
        - { $ref: "#/components/parameters/From" }
        - { $ref: "#/components/parameters/To" }
        - { name: subscription_id, in: query, schema: { type: string, format: uuid } }
        - { name: customer_id, in: query, schema: { type: string, format: uuid } }
        - name: state
          in: query
          schema: { type: array, items: { $ref: "#/components/schemas/OrderState" } }
          description: Repeat it to match any of several.
        - name: merchant_order_data_reference
          in: query
          schema: { type: string }
          description: A refund's reference.
      responses:
        "200":
          description: Newest first, refunds included.
          content: { application/json: { schema: { $ref: "#/components/schemas/Orders" } } }
        default: { $ref: "#/components/responses/Refusal" }
  /api/orders/{id}:
    parameters: [{ $ref: "#/components/parameters/Id" }]
    get:
      operationId: retrieveOrder
      tags: [Orders]
      summary: Retrieve an order
      responses:
        "200":
          description: The order.
          content: { application/json: { schema: { $ref: "#/components/schemas/Order" } } }
        default: { $ref: "#/components/responses/Refusal" }
  /api/orders/{id}/refund:
    parameters: [{ $ref: "#/components/parameters/Id" }]
    post:
      operationId: refundOrder
      tags: [Orders]
      summary: Refund all or part of an order
      parameters: [{ $ref: "#/components/parameters/IdempotencyKey" }]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [amount, currency]
              properties:
                amount: { $ref: "#/components/schemas/Amount" }
                currency: { $ref: "#/components/schemas/Currency" }
                description: { type: string, maxLength: 1024 }
                merchant_order_data: { type: object, properties: { reference: { type: string, maxLength: 1024 } } }
                metadata: { $ref: "#/components/schemas/RefundMetadata" }
      responses:
        "201":
          description: The refund, which is an order of its own.
          content: { application/json: { schema: { $ref: "#/components/schemas/Order" } } }
        "422":
          $ref: "#/components/responses/Refusal"
          description: It is not a completed payment, or less than this is left to refund.
        default: { $ref: "#/components/responses/Refusal" }
  /api/orders/{id}/mark-paid:
    parameters: [{ $ref: "#/components/parameters/Id" }]
    post:
      operationId: markOrderPaid
      tags: [Orders]
      summary: Record a payment made by hand
      parameters: [{ $ref: "#/components/parameters/IdempotencyKey" }]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [reference]
              properties:
                reference: { type: string, maxLength: 1024, description: Such as that of the bank transfer. }
      responses:
        "200":
          description: The completed order.
          content: { application/json: { schema: { $ref: "#/components/schemas/Order" } } }
        "422":
          $ref: "#/components/responses/Refusal"
          description: It is not pending, is held, or its subscription is not `manual`.
        default: { $ref: "#/components/responses/Refusal" }
  /api/orders/{id}/payments:
    parameters: [{ $ref: "#/components/parameters/Id" }]
    post:
      operationId: payOrder
      tags: [Orders]
      summary: Pay with a saved card
      parameters: [{ $ref: "#/components/parameters/IdempotencyKey" }]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [saved_payment_method]
              properties:
                saved_payment_method:
                  type: object
                  required: [type, id, initiator]
                  properties:
                    type: { type: string, enum: [card] }
                    id: { type: string, format: uuid }
                    initiator: { type: string, enum: [customer, merchant] }
      responses:
        "200":
          description: The payment, which may have been declined.
          content: { application/json: { schema: { $ref: "#/components/schemas/Payment" } } }
        "409": { $ref: "#/components/responses/Refusal", description: Another payment of it is in progress. }
        "422":
          $ref: "#/components/responses/Refusal"
          description: It is not pending, is held, or is paid by hand.
        default: { $ref: "#/components/responses/Refusal" }
    get:
      operationId: listPayments
      tags: [Orders]
      summary: List an order's payments
      responses:
        "200":
          description: Every attempt, declined ones included.
          content:
            application/json: { schema: { type: array, items: { $ref: "#/components/schemas/Payment" } } }
        default: { $ref: "#/components/responses/Refusal" }
  /api/payments/{id}:
    parameters: [{ $ref: "#/components/parameters/Id" }]
    get:
      operationId: retrievePayment
      tags: [Orders]
      summary: Retrieve a payment
      responses:
        "200":
          description: The payment.
          content: { application/json: { schema: { $ref: "#/components/schemas/Payment" } } }
        default: { $ref: "#/components/responses/Refusal" }
components:
  schemas:
    Orders:
      type: object
      required: [orders]
      properties:
        orders: { type: array, items: { $ref: "#/components/schemas/Order" } }
        next_page_token: { $ref: "#/components/schemas/PageToken" }
    Order:
      type: object
      required:
        - id
        - type
        - state
        - created_at
        - updated_at
        - capture_mode
        - enforce_challenge
        - amount
        - outstanding_amount
        - refunded_amount
        - currency
        - customer
        - payments
        - channel_data
      properties:
        id: { type: string, format: uuid }
        token: { type: string, format: uuid, description: "Opens its checkout, so show it only to its customer." }
        type: { type: string, enum: [payment, refund] }
        state: { $ref: "#/components/schemas/OrderState" }
        created_at: { type: string, format: date-time }
        updated_at: { type: string, format: date-time }
        completed_at: { type: string, format: date-time }
        description: { type: string }
        capture_mode: { type: string, const: automatic }
        enforce_challenge: { type: string, const: automatic }
        amount: { $ref: "#/components/schemas/Amount" }
        outstanding_amount: { $ref: "#/components/schemas/Amount" }
        refunded_amount: { $ref: "#/components/schemas/Amount" }
        currency: { $ref: "#/components/schemas/Currency" }
        customer:
          type: object
          required: [id]
          properties:
            id: { type: string, format: uuid }
            email: { type: string }
            full_name: { type: string }
            phone: { type: string }
        payments: { type: array, items: { $ref: "#/components/schemas/Payment" } }
        line_items:
          type: array
          items: { $ref: "#/components/schemas/LineItem" }
          maxItems: 250
          description: They add up to `amount`.
        checkout_url: { type: string }
        redirect_url: { type: string }
        related_order_id: { type: string, format: uuid, description: "On a refund, the order refunded." }
        merchant_order_data: { type: object, required: [reference], properties: { reference: { type: string } } }
        metadata: { $ref: "#/components/schemas/RefundMetadata" }
        subscription_data:
          type: object
          required: [subscription_id, billing_reason]
          properties:
            subscription_id: { type: string, format: uuid }
            billing_reason: { type: string, enum: [cycle_billing, final_settlement, setup_intent] }
            active_cycle_id: { type: string, format: uuid, description: The cycle whose fee it holds. }
            settled_cycle_id: { type: string, format: uuid, description: The latest cycle whose usage it holds. }
        channel_data:
          type: object
          required: [subscription_id]
          properties:
            subscription_id: { type: string, format: uuid }
            subscription_cycle_id: { type: string, format: uuid }
        held: { type: boolean, const: true, description: Present while it waits for the operator. }
        next_retry_at: { type: string, format: date-time, description: When a declined order is charged again. }
        payment_due_at: { type: string, format: date-time, description: The end of a manual order's payment term. }
        payment_reference: { type: string, description: Given when it was marked paid. }
    OrderState:
      type: string
      enum: [pending, processing, completed, cancelled, failed]
      description: A declined order stays `pending`. Only a refund is ever `processing` or `failed`.
    LineItem:
      type: object
      required: [name, type, quantity, unit_price_amount, total_amount, description]
      properties:
        name: { type: string, maxLength: 250 }
        type: { type: string, const: service }
        quantity:
          type: object
          required: [value, unit]
          properties:
            value: { $ref: "#/components/schemas/Quantity" }
            unit: { type: string }
        unit_price_amount:
          $ref: "#/components/schemas/Amount"
          description: For a unit or a package; 0 where several tiers apply.
        total_amount: { $ref: "#/components/schemas/Amount" }
        description: { type: string, maxLength: 1024, description: "The cycle, and the sum behind the total." }
    Payment:
      type: object
      required: [id, order_id, state, created_at, updated_at, amount, currency, payment_method]
      properties:
        id: { type: string, format: uuid }
        order_id: { type: string, format: uuid }
        state:
          type: string
          enum: [pending, completed, declined, failed]
          description: "`pending` while the outcome is unknown."
        decline_reason: { $ref: "#/components/schemas/DeclineReason" }
        created_at: { type: string, format: date-time }
        updated_at: { type: string, format: date-time }
        amount: { $ref: "#/components/schemas/Amount" }
        currency: { $ref: "#/components/schemas/Currency" }
        payment_method:
          type: object
          required: [type]
          properties:
            id: { type: string, format: uuid, description: Absent if the card was not saved. }
            type: { type: string, const: card }
            brand: { $ref: "#/components/schemas/CardBrand" }
            last_four: { type: string }
            card_brand: { $ref: "#/components/schemas/CardBrand", description: The same as `brand`. }
            card_last_four: { type: string, description: The same as `last_four`. }
    CardBrand: { type: string, enum: [visa, mastercard, american_express] }
    DeclineReason:
      type: string
      enum:
        - "3ds_challenge_abandoned"
        - "3ds_challenge_failed_manually"
        - cardholder_name_missing
        - customer_challenge_abandoned
        - customer_challenge_failed
        - customer_name_mismatch
        - do_not_honour
        - expired_card
        - high_risk
        - insufficient_funds
        - invalid_address
        - invalid_amount
        - invalid_card
        - invalid_country
        - invalid_cvv
        - invalid_email
        - invalid_expiry
        - invalid_merchant
        - invalid_phone
        - invalid_pin
        - issuer_not_available
        - pick_up_card
        - rejected_by_customer
        - restricted_card
        - suspected_fraud
        - technical_error
        - transaction_not_allowed_for_cardholder
        - unknown_card
        - withdrawal_limit_exceeded
    RefundMetadata:
      type: object
      maxProperties: 50
      propertyNames: { pattern: "^[a-zA-Z][a-zA-Z0-9_]{0,39}$" }
      additionalProperties: { type: string, maxLength: 500 }
