paths:
  /api/customers:
    post:
      operationId: createCustomer
      tags: [Customers]
      summary: Create a customer
      parameters: [{ $ref: "#/components/parameters/IdempotencyKey" }]
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: "#/components/schemas/NewCustomer" } } }
      responses:
        "201":
          description: The customer.
          content: { application/json: { schema: { $ref: "#/components/schemas/Customer" } } }
        default: { $ref: "#/components/responses/Refusal" }
    get:
      operationId: listCustomers
      tags: [Customers]
      summary: List customers
      parameters:
        - { $ref: "#/components/parameters/Limit" }
        - { $ref: "#/components/parameters/PageToken" }
        - { $ref: "#/components/parameters/From" }
        - { $ref: "#/components/parameters/To" }
        - name: search
          in: query
          schema: { type: string, maxLength: 255 }
          description: Matches the name or the email address.
      responses:
        "200":
          description: Newest first.
          content:
            application/json:
              schema:
                type: object
                required: [customers]
                properties:
                  customers: { type: array, items: { $ref: "#/components/schemas/Customer" } }
                  next_page_token: { $ref: "#/components/schemas/PageToken" }
        default: { $ref: "#/components/responses/Refusal" }
  /api/customers/{id}:
    parameters: [{ $ref: "#/components/parameters/Id" }]
    get:
      operationId: retrieveCustomer
      tags: [Customers]
      summary: Retrieve a customer
      responses:
        "200":
          description: The customer, with its cards.
          content: { application/json: { schema: { $ref: "#/components/schemas/Customer" } } }
        default: { $ref: "#/components/responses/Refusal" }
    patch:
      operationId: updateCustomer
      tags: [Customers]
      summary: Update a customer
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              description: A field left out stays as it is, and null removes it.
              properties:
                email: { type: string, maxLength: 255 }
                full_name: { type: [string, "null"], maxLength: 255 }
                phone: { type: [string, "null"] }
                date_of_birth: { type: [string, "null"], format: date }
      responses:
        "200":
          description: The customer, with its cards.
          content: { application/json: { schema: { $ref: "#/components/schemas/Customer" } } }
        default: { $ref: "#/components/responses/Refusal" }
    delete:
      operationId: deleteCustomer
      tags: [Customers]
      summary: Delete a customer
      responses:
        "204": { description: Its details and cards are gone. Its orders remain. }
        "422":
          $ref: "#/components/responses/Refusal"
          description: One of its subscriptions may still be charged (`customer_has_live_subscription`).
        default: { $ref: "#/components/responses/Refusal" }
  /api/customers/{id}/portal-link:
    parameters: [{ $ref: "#/components/parameters/Id" }]
    post:
      operationId: createPortalLink
      tags: [Customers]
      summary: Make a link to the customer's portal
      parameters: [{ $ref: "#/components/parameters/IdempotencyKey" }]
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                expires_in: { type: string, default: PT24H, description: An ISO 8601 duration of up to `P30D`. }
      responses:
        "201":
          description: Whoever has the link can act as this customer.
          content:
            application/json:
              schema:
                type: object
                required: [url, expires_at]
                properties:
                  url: { type: string }
                  expires_at: { type: string, format: date-time, description: "Real time, also in a sandbox." }
        default: { $ref: "#/components/responses/Refusal" }
  /api/customers/{id}/payment-methods:
    parameters: [{ $ref: "#/components/parameters/Id" }]
    get:
      operationId: listPaymentMethods
      tags: [Customers]
      summary: List a customer's cards
      parameters:
        - name: only_merchant
          in: query
          schema: { type: boolean }
          description: Only those that the merchant may charge unprompted.
      responses:
        "200":
          description: All of them.
          content:
            application/json:
              schema:
                type: object
                required: [payment_methods]
                properties:
                  payment_methods: { type: array, items: { $ref: "#/components/schemas/PaymentMethod" } }
        default: { $ref: "#/components/responses/Refusal" }
  /api/customers/{id}/payment-methods/{payment_method_id}:
    parameters:
      - { $ref: "#/components/parameters/Id" }
      - { name: payment_method_id, in: path, required: true, schema: { type: string, format: uuid } }
    get:
      operationId: retrievePaymentMethod
      tags: [Customers]
      summary: Retrieve a card
      responses:
        "200":
          description: The card.
          content: { application/json: { schema: { $ref: "#/components/schemas/PaymentMethod" } } }
        default: { $ref: "#/components/responses/Refusal" }
    patch:
      operationId: updatePaymentMethod
      tags: [Customers]
      summary: Give up the right to charge a card unprompted
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                saved_for: { type: string, enum: [customer] }
      responses:
        "200":
          description: The card.
          content: { application/json: { schema: { $ref: "#/components/schemas/PaymentMethod" } } }
        "422":
          $ref: "#/components/responses/Refusal"
          description: A subscription depends on it (`payment_method_in_use`).
        default: { $ref: "#/components/responses/Refusal" }
    delete:
      operationId: deletePaymentMethod
      tags: [Customers]
      summary: Delete a card
      responses:
        "204": { description: It can no longer be charged. }
        "422":
          $ref: "#/components/responses/Refusal"
          description: A subscription depends on it (`payment_method_in_use`).
        default: { $ref: "#/components/responses/Refusal" }
components:
  schemas:
    NewCustomer:
      type: object
      required: [email]
      properties:
        email: { type: string, maxLength: 255 }
        full_name: { type: string, maxLength: 255 }
        phone: { type: string, description: "In E.164 form, such as +447700900123." }
        date_of_birth: { type: string, format: date }
      examples: [{ email: accounts@example.com, full_name: Sample Ltd }]
    Customer:
      type: object
      required: [id, email, created_at, updated_at]
      properties:
        id: { type: string, format: uuid }
        email: { type: string }
        full_name: { type: string }
        phone: { type: string }
        date_of_birth: { type: string, format: date }
        created_at: { type: string, format: date-time }
        updated_at: { type: string, format: date-time }
        payment_methods:
          type: array
          items: { $ref: "#/components/schemas/PaymentMethod" }
          description: Absent from a list, and from a new customer.
    PaymentMethod:
      type: object
      required: [id, type, saved_for, created_at]
      properties:
        id: { type: string, format: uuid }
        type: { type: string, const: card }
        saved_for: { type: string, enum: [merchant, customer], description: Who may start a payment with it. }
        created_at: { type: string, format: date-time }
        last_four: { type: string }
        expiry_month: { type: integer }
        expiry_year: { type: integer }
        brand: { $ref: "#/components/schemas/CardBrand" }
