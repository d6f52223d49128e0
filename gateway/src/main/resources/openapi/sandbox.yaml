paths:
  /sandbox/clock:
    get:
      operationId: readClock
      tags: [Sandbox]
      summary: Read the clock
      responses:
        "200":
          description: The merchant's time.
          content: { application/json: { schema: { $ref: "#/components/schemas/Clock" } } }
        default: { $ref: "#/components/responses/Refusal" }
    post:
      operationId: moveClock
      tags: [Sandbox]
      summary: Move the clock forward
      description: After a 503, send the same `now` again to finish what is left.
      parameters: [{ $ref: "#/components/parameters/IdempotencyKey" }]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              description: One of the two.
              properties:
                now: { type: string, format: date-time }
                advance: { type: string, description: An ISO 8601 duration. }
              examples: [{ advance: P1M }]
      responses:
        "200":
          description: Everything due on the way has happened.
          content: { application/json: { schema: { $ref: "#/components/schemas/Clock" } } }
        default: { $ref: "#/components/responses/Refusal" }
  /sandbox/orders/{id}/pay:
    parameters: [{ $ref: "#/components/parameters/Id" }]
    post:
      operationId: payWithTestCard
      tags: [Sandbox]
      summary: Pay an order as its checkout would
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [card_number]
              properties:
                card_number:
                  type: string
                  enum:
                    - "4929420573595709"
                    - "5281438801804148"
                    - "4929573638125985"
                    - "4532336743874205"
                    - "2720998837779594"
                  description: >-
                    The first two succeed. The others are declined with `insufficient_funds`, `expired_card` and
                    `do_not_honour`.
      responses:
        "200":
          description: The order, paid or not.
          content: { application/json: { schema: { $ref: "#/components/schemas/Order" } } }
        "422":
          $ref: "#/components/responses/Refusal"
          description: It is not pending, is held, or is paid by hand.
        default: { $ref: "#/components/responses/Refusal" }
  /sandbox/payment-methods/{id}/outcome:
    parameters: [{ $ref: "#/components/parameters/Id" }]
    post:
      operationId: setCardOutcome
      tags: [Sandbox]
      summary: Decide how a saved card behaves
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                decline_reason:
                  description: With none, charges succeed.
                  oneOf: [{ $ref: "#/components/schemas/DeclineReason" }, { type: "null" }]
                latency_ms: { type: integer, minimum: 0, maximum: 60000, description: How long each charge takes. }
                lose_replies:
                  type: integer
                  minimum: 0
                  maximum: 1000000
                  description: How many of the next answers are lost.
              examples: [{ decline_reason: insufficient_funds }]
      responses:
        "204": { description: "It applies to later charges, and replaces what was set before." }
        default: { $ref: "#/components/responses/Refusal" }
  /sandbox/charges:
    get:
      operationId: listSandboxCharges
      tags: [Sandbox]
      summary: List the money taken
      parameters:
        - { $ref: "#/components/parameters/Limit" }
        - { $ref: "#/components/parameters/PageToken" }
        - { $ref: "#/components/parameters/From" }
        - { $ref: "#/components/parameters/To" }
      responses:
        "200":
          description: The sandbox provider's own record, newest first. Declines and refunds are not in it.
          content:
            application/json:
              schema:
                type: object
                required: [charges]
                properties:
                  charges:
                    type: array
                    items:
                      type: object
                      required: [order_id, amount, currency]
                      properties:
                        order_id: { type: string, format: uuid }
                        amount: { $ref: "#/components/schemas/Amount" }
                        currency: { $ref: "#/components/schemas/Currency" }
                  next_page_token: { $ref: "#/components/schemas/PageToken" }
        default: { $ref: "#/components/responses/Refusal" }
components:
  schemas:
    Clock: { type: object, required: [now], properties: { now: { type: string, format: date-time } } }
