paths:
  /admin/merchants:
    post:
      operationId: createMerchant
      tags: [Merchants]
      summary: Create a merchant
      security: [{ adminKey: [] }]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [name, mode]
              properties:
                name: { type: string, maxLength: 250 }
                mode: { $ref: "#/components/schemas/Mode" }
                clock:
                  type: string
                  format: date-time
                  description: Sandbox only. With it the clock stands still until moved; without it, it runs.
      responses:
        "201":
          description: The merchant and its first key.
          content:
            application/json:
              schema:
                type: object
                required: [id, name, mode, key_id, secret_key]
                properties:
                  id: { type: string, format: uuid }
                  name: { type: string }
                  mode: { $ref: "#/components/schemas/Mode" }
                  key_id: { type: string }
                  secret_key: { type: string, description: Shown only here. }
        default: { $ref: "#/components/responses/Refusal" }
    get:
      operationId: listMerchants
      tags: [Merchants]
      summary: List merchants
      security: [{ adminKey: [] }]
      parameters:
        - { $ref: "#/components/parameters/Limit" }
        - { $ref: "#/components/parameters/PageToken" }
        - { $ref: "#/components/parameters/From" }
        - { $ref: "#/components/parameters/To" }
      responses:
        "200":
          description: Newest first.
          content:
            application/json:
              schema:
                type: object
                required: [merchants]
                properties:
                  merchants: { type: array, items: { $ref: "#/components/schemas/Merchant" } }
                  next_page_token: { $ref: "#/components/schemas/PageToken" }
        default: { $ref: "#/components/responses/Refusal" }
  /admin/merchants/{id}:
    parameters: [{ $ref: "#/components/parameters/Id" }]
    get:
      operationId: retrieveMerchant
      tags: [Merchants]
      summary: Retrieve a merchant
      security: [{ adminKey: [] }]
      responses:
        "200":
          description: The merchant.
          content: { application/json: { schema: { $ref: "#/components/schemas/Merchant" } } }
        default: { $ref: "#/components/responses/Refusal" }
  /admin/merchants/{id}/settings:
    parameters: [{ $ref: "#/components/parameters/Id" }]
    get:
      operationId: retrieveSettings
      tags: [Merchants]
      summary: Read its settings
      security: [{ adminKey: [] }]
      responses:
        "200":
          description: All the settings.
          content: { application/json: { schema: { $ref: "#/components/schemas/Settings" } } }
        default: { $ref: "#/components/responses/Refusal" }
    patch:
      operationId: updateSettings
      tags: [Merchants]
      summary: Change some settings
      security: [{ adminKey: [] }]
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: "#/components/schemas/Settings" } } }
      responses:
        "200":
          description: All the settings.
          content: { application/json: { schema: { $ref: "#/components/schemas/Settings" } } }
        default: { $ref: "#/components/responses/Refusal" }
  /admin/merchants/{id}/keys:
    parameters: [{ $ref: "#/components/parameters/Id" }]
    get:
      operationId: listKeys
      tags: [Merchants]
      summary: List its keys
      security: [{ adminKey: [] }]
      responses:
        "200":
          description: Newest first.
          content:
            application/json:
              schema:
                type: object
                required: [keys]
                properties:
                  keys:
                    type: array
                    items: { type: object, required: [key_id], properties: { key_id: { type: string } } }
        default: { $ref: "#/components/responses/Refusal" }
    post:
      operationId: addKey
      tags: [Merchants]
      summary: Add a key
      security: [{ adminKey: [] }]
      responses:
        "201":
          description: The key.
          content:
            application/json:
              schema:
                type: object
                required: [key_id, secret_key]
                properties:
                  key_id: { type: string }
                  secret_key: { type: string, description: Shown only here. }
        default: { $ref: "#/components/responses/Refusal" }
  /admin/merchants/{id}/keys/{key_id}:
    parameters:
      - { $ref: "#/components/parameters/Id" }
      - { name: key_id, in: path, required: true, schema: { type: string } }
    delete:
      operationId: revokeKey
      tags: [Merchants]
      summary: Revoke a key
      security: [{ adminKey: [] }]
      responses:
        "204": { description: It stops working everywhere within 5 seconds. }
        default: { $ref: "#/components/responses/Refusal" }
  /admin/merchants/{id}/stripe:
    parameters: [{ $ref: "#/components/parameters/Id" }]
    put:
      operationId: connectStripe
      tags: [Merchants]
      summary: Set its Stripe credentials
      security: [{ adminKey: [] }]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [secret_key, webhook_secret]
              properties:
                secret_key:
                  type: string
                  description: A test key for a sandbox merchant, and a live key for a live one.
                webhook_secret: { type: string }
      responses:
        "204": { description: "They are stored encrypted, and never shown." }
        default: { $ref: "#/components/responses/Refusal" }
    delete:
      operationId: disconnectStripe
      tags: [Merchants]
      summary: Remove its Stripe credentials
      security: [{ adminKey: [] }]
      responses:
        "204": { description: They are gone. }
        default: { $ref: "#/components/responses/Refusal" }
  /admin/held-orders:
    get:
      operationId: listHeldOrders
      tags: [Operations]
      summary: List the orders too large to charge
      security: [{ adminKey: [] }]
      parameters:
        - { $ref: "#/components/parameters/Limit" }
        - { $ref: "#/components/parameters/PageToken" }
        - { $ref: "#/components/parameters/From" }
        - { $ref: "#/components/parameters/To" }
      responses:
        "200":
          description: Those of every merchant, newest first.
          content: { application/json: { schema: { $ref: "#/components/schemas/Orders" } } }
        default: { $ref: "#/components/responses/Refusal" }
  /admin/held-orders/{id}/release:
    parameters: [{ $ref: "#/components/parameters/Id" }]
    post:
      operationId: releaseHeldOrder
      tags: [Operations]
      summary: Charge or write off a held order
      security: [{ adminKey: [] }]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [action]
              properties:
                action: { type: string, enum: [charge, write_off] }
      responses:
        "200":
          description: The order.
          content: { application/json: { schema: { $ref: "#/components/schemas/Order" } } }
        "422": { $ref: "#/components/responses/Refusal", description: It is not held. }
        default: { $ref: "#/components/responses/Refusal" }
  /admin/cutoff-hold:
    get:
      operationId: readCutoffHold
      tags: [Operations]
      summary: See whether usage cutoffs are held
      security: [{ adminKey: [] }]
      responses:
        "200":
          description: The hold.
          content: { application/json: { schema: { $ref: "#/components/schemas/CutoffHold" } } }
        default: { $ref: "#/components/responses/Refusal" }
    put:
      operationId: setCutoffHold
      tags: [Operations]
      summary: Hold usage cutoffs
      description: Lets merchants report what they could not during an outage. Orders wait meanwhile.
      security: [{ adminKey: [] }]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [until]
              properties:
                until: { type: string, format: date-time, description: Up to 30 days ahead. }
      responses:
        "200":
          description: The hold.
          content: { application/json: { schema: { $ref: "#/components/schemas/CutoffHold" } } }
        default: { $ref: "#/components/responses/Refusal" }
    delete:
      operationId: liftCutoffHold
      tags: [Operations]
      summary: Lift the hold
      security: [{ adminKey: [] }]
      responses:
        "204": { description: The held cutoffs happen now. }
        default: { $ref: "#/components/responses/Refusal" }
  /admin/{service}/parked-messages:
    parameters:
      - name: service
        in: path
        required: true
        schema: { type: string, enum: [plan-service, subscription-service, cycle-service] }
    get:
      operationId: listParkedMessages
      tags: [Operations]
      summary: List the events a service could not handle
      security: [{ adminKey: [] }]
      parameters:
        - { $ref: "#/components/parameters/Limit" }
        - { $ref: "#/components/parameters/PageToken" }
        - { $ref: "#/components/parameters/From" }
        - { $ref: "#/components/parameters/To" }
      responses:
        "200":
          description: Newest first.
          content:
            application/json:
              schema:
                type: object
                required: [parked_messages]
                properties:
                  parked_messages:
                    type: array
                    items:
                      type: object
                      required: [id, topic, key, payload, error, parked_at]
                      properties:
                        id: { type: integer }
                        topic: { type: string }
                        key: { type: string }
                        payload: { type: string }
                        error: { type: string }
                        parked_at: { type: string, format: date-time }
                  next_page_token: { $ref: "#/components/schemas/PageToken" }
        default: { $ref: "#/components/responses/Refusal" }
  /admin/{service}/parked-messages/{id}/replay:
    parameters:
      - name: service
        in: path
        required: true
        schema: { type: string, enum: [plan-service, subscription-service, cycle-service] }
      - { name: id, in: path, required: true, schema: { type: string } }
    post:
      operationId: replayParkedMessage
      tags: [Operations]
      summary: Replay a message, and the others with its key
      security: [{ adminKey: [] }]
      responses:
        "204": { description: "All were handled, in order." }
        "422": { $ref: "#/components/responses/Refusal", description: One still fails (`replay_failed`). }
        default: { $ref: "#/components/responses/Refusal" }
  /admin/{service}/parked-messages/{id}:
    parameters:
      - name: service
        in: path
        required: true
        schema: { type: string, enum: [plan-service, subscription-service, cycle-service] }
      - { name: id, in: path, required: true, schema: { type: string } }
    delete:
      operationId: discardParkedMessage
      tags: [Operations]
      summary: Discard a message
      security: [{ adminKey: [] }]
      responses:
        "204": { description: It will never be handled. }
        default: { $ref: "#/components/responses/Refusal" }
  /admin/plan-service/resync:
    post:
      operationId: resyncPlans
      tags: [Operations]
      summary: Publish every merchant and plan again
      description: For when Kafka's data has been lost.
      security: [{ adminKey: [] }]
      responses:
        "204": { description: They are queued. }
        default: { $ref: "#/components/responses/Refusal" }
  /admin/subscription-service/resync:
    post:
      operationId: resyncSubscriptions
      tags: [Operations]
      summary: Publish every subscription's schedule again
      description: For when Kafka's data has been lost.
      security: [{ adminKey: [] }]
      responses:
        "204": { description: They are queued. }
        default: { $ref: "#/components/responses/Refusal" }
  /admin/cycle-service/resync:
    post:
      operationId: resyncCycles
      tags: [Operations]
      summary: Publish unbilled cycle ends and cutoffs again
      description: For when Kafka's data has been lost.
      security: [{ adminKey: [] }]
      responses:
        "204": { description: They are queued. }
        default: { $ref: "#/components/responses/Refusal" }
components:
  schemas:
    Merchant:
      type: object
      required: [id, name, mode, now, settings]
      properties:
        id: { type: string, format: uuid }
        name: { type: string }
        mode: { $ref: "#/components/schemas/Mode" }
        now: { type: string, format: date-time, description: On its own clock. }
        settings: { $ref: "#/components/schemas/Settings" }
        provider: { type: string, const: stripe, description: Present once it has credentials. }
    Mode: { type: string, enum: [sandbox, live] }
    Settings:
      type: object
      properties:
        usage_cutoff_delay:
          type: string
          default: PT12H
          description: "How long after a cycle's end its usage is accepted: `PT0S` to `P30D`."
        retry_days:
          type: array
          items: { type: integer, minimum: 1, maximum: 365 }
          maxItems: 20
          default: [1, 3, 5, 7]
          description: Rising, and counted from the first decline.
        overdue_limit_days:
          type: integer
          minimum: 1
          maximum: 365
          default: 45
          description: How long a subscription may stay overdue.
        payment_term_days:
          type: integer
          minimum: 1
          maximum: 365
          default: 7
          description: How long a manual order may stay unpaid.
        embed_origins:
          type: array
          items: { type: string }
          maxItems: 50
          default: []
          description: The sites that may frame the checkout.
        rate_limit_per_second:
          type: integer
          minimum: 1
          maximum: 1000000
          default: 20000
          description: For each replica of a service.
    CutoffHold:
      type: object
      required: [held]
      properties:
        held: { type: boolean }
        until: { type: string, format: date-time }
