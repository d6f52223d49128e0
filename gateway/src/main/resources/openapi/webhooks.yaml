webhooks:
  notice:
    post:
      operationId: receiveNotice
      tags: [Webhooks]
      summary: What Perennial sends to your URL
      security: []
      parameters:
        - name: Revolut-Request-Timestamp
          in: header
          required: true
          schema: { type: string }
          description: Real time, in Unix milliseconds.
        - name: Revolut-Signature
          in: header
          required: true
          schema: { type: string }
          description: >-
            `v1=` and the hex HMAC-SHA256 of `v1.{timestamp}.{body}` under the signing secret. During a rotation there
            are several, separated by commas.
      requestBody:
        content: { application/json: { schema: { $ref: "#/components/schemas/Notice" } } }
      responses:
        "2XX": { description: Received. A delivery that fails is tried again for three days. }
paths:
  /api/webhooks:
    post:
      operationId: createWebhook
      tags: [Webhooks]
      summary: Create a webhook
      parameters: [{ $ref: "#/components/parameters/IdempotencyKey" }]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [url, events]
              properties:
                url: { type: string, maxLength: 2000, description: "http or https, at a public host name." }
                events: { type: array, items: { $ref: "#/components/schemas/WebhookEvent" }, minItems: 1 }
      responses:
        "200":
          description: The webhook.
          content: { application/json: { schema: { $ref: "#/components/schemas/Webhook" } } }
        "422": { $ref: "#/components/responses/Refusal", description: The merchant has ten already. }
        default: { $ref: "#/components/responses/Refusal" }
    get:
      operationId: listWebhooks
      tags: [Webhooks]
      summary: List webhooks
      responses:
        "200":
          description: All of them, newest first.
          content:
            application/json:
              schema:
                type: object
                required: [webhooks]
                properties:
                  webhooks: { type: array, items: { $ref: "#/components/schemas/Webhook" }, maxItems: 10 }
        default: { $ref: "#/components/responses/Refusal" }
  /api/webhooks/{id}:
    parameters: [{ $ref: "#/components/parameters/Id" }]
    get:
      operationId: retrieveWebhook
      tags: [Webhooks]
      summary: Retrieve a webhook
      responses:
        "200":
          description: The webhook.
          content: { application/json: { schema: { $ref: "#/components/schemas/Webhook" } } }
        default: { $ref: "#/components/responses/Refusal" }
    patch:
      operationId: updateWebhook
      tags: [Webhooks]
      summary: Update a webhook
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                url: { type: string, maxLength: 2000, description: "http or https, at a public host name." }
                events: { type: array, items: { $ref: "#/components/schemas/WebhookEvent" }, minItems: 1 }
      responses:
        "200":
          description: The webhook.
          content: { application/json: { schema: { $ref: "#/components/schemas/Webhook" } } }
        default: { $ref: "#/components/responses/Refusal" }
    delete:
      operationId: deleteWebhook
      tags: [Webhooks]
      summary: Delete a webhook
      responses:
        "204": { description: Nothing more is sent to it. }
        default: { $ref: "#/components/responses/Refusal" }
  /api/webhooks/{id}/rotate-signing-secret:
    parameters: [{ $ref: "#/components/parameters/Id" }]
    post:
      operationId: rotateSigningSecret
      tags: [Webhooks]
      summary: Rotate its signing secret
      parameters: [{ $ref: "#/components/parameters/IdempotencyKey" }]
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                expiration_period:
                  type: string
                  default: PT0S
                  description: "How long the old secret signs too: up to `P7D`."
      responses:
        "200":
          description: The webhook, with the new secret.
          content: { application/json: { schema: { $ref: "#/components/schemas/Webhook" } } }
        default: { $ref: "#/components/responses/Refusal" }
  /api/webhooks/{id}/deliveries:
    parameters: [{ $ref: "#/components/parameters/Id" }]
    get:
      operationId: listDeliveries
      tags: [Webhooks]
      summary: List its deliveries
      parameters:
        - { $ref: "#/components/parameters/Limit" }
        - { $ref: "#/components/parameters/PageToken" }
        - { $ref: "#/components/parameters/From" }
        - { $ref: "#/components/parameters/To" }
        - { name: state, in: query, schema: { $ref: "#/components/schemas/DeliveryState" } }
      responses:
        "200":
          description: Newest first.
          content:
            application/json:
              schema:
                type: object
                required: [deliveries]
                properties:
                  deliveries: { type: array, items: { $ref: "#/components/schemas/Delivery" } }
                  next_page_token: { $ref: "#/components/schemas/PageToken" }
        default: { $ref: "#/components/responses/Refusal" }
  /api/webhooks/{id}/deliveries/{delivery_id}/resend:
    parameters:
      - { $ref: "#/components/parameters/Id" }
      - { name: delivery_id, in: path, required: true, schema: { type: string, format: uuid } }
    post:
      operationId: resendDelivery
      tags: [Webhooks]
      summary: Send a delivery again
      parameters: [{ $ref: "#/components/parameters/IdempotencyKey" }]
      responses:
        "200":
          description: The delivery, queued under the same id.
          content: { application/json: { schema: { $ref: "#/components/schemas/Delivery" } } }
        default: { $ref: "#/components/responses/Refusal" }
components:
  schemas:
    Webhook:
      type: object
      required: [id, url, events, signing_secret]
      properties:
        id: { type: string, format: uuid }
        url: { type: string }
        events: { type: array, items: { $ref: "#/components/schemas/WebhookEvent" } }
        signing_secret: { type: string }
    WebhookEvent:
      type: string
      enum:
        - SUBSCRIPTION_INITIATED
        - SUBSCRIPTION_OVERDUE
        - SUBSCRIPTION_CANCELLED
        - SUBSCRIPTION_FINISHED
        - ORDER_COMPLETED
        - ORDER_CANCELLED
        - ORDER_PAYMENT_DECLINED
        - ORDER_PAYMENT_FAILED
        - ORDER_AUTHORISED
        - ORDER_FAILED
        - ORDER_INCREMENTAL_AUTHORISATION_AUTHORISED
        - ORDER_INCREMENTAL_AUTHORISATION_DECLINED
        - ORDER_INCREMENTAL_AUTHORISATION_FAILED
        - ORDER_PAYMENT_AUTHENTICATION_CHALLENGED
        - ORDER_PAYMENT_AUTHENTICATED
        - ORDER_PAYMENT_AUTHORISATION_STARTED
        - PAYOUT_INITIATED
        - PAYOUT_COMPLETED
        - PAYOUT_FAILED
        - DISPUTE_ACTION_REQUIRED
        - DISPUTE_UNDER_REVIEW
        - DISPUTE_WON
        - DISPUTE_LOST
      description: Only the first eight are ever sent. The others are accepted so that existing clients work.
    Notice:
      type: object
      required: [event]
      properties:
        event: { $ref: "#/components/schemas/WebhookEvent" }
        subscription_id: { type: string, format: uuid }
        external_reference: { type: string }
        order_id: { type: string, format: uuid }
        merchant_order_ext_ref: { type: string }
    Delivery:
      type: object
      required: [id, event, payload, state, attempts, created_at]
      properties:
        id: { type: string, format: uuid }
        event: { $ref: "#/components/schemas/WebhookEvent" }
        payload: { $ref: "#/components/schemas/Notice" }
        state: { $ref: "#/components/schemas/DeliveryState" }
        attempts: { type: integer }
        created_at: { type: string, format: date-time, description: On the merchant's clock. }
        last_attempt_at: { type: string, format: date-time, description: Real time. }
        last_status: { type: integer }
        last_error: { type: string }
        next_attempt_at: { type: string, format: date-time, description: Real time. }
    DeliveryState: { type: string, enum: [pending, delivered, failed] }
