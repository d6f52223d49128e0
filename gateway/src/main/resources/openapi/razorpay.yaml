paths:
  /v1/plans:
    post:
      operationId: createRazorpayPlan
      tags: [Razorpay plans]
      summary: Create a plan
      security: [{ razorpayKey: [] }]
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: "#/components/schemas/NewRazorpayPlan" } } }
      responses:
        "200":
          description: The plan, which can also be read and subscribed to under `/api`.
          content: { application/json: { schema: { $ref: "#/components/schemas/RazorpayPlan" } } }
        default: { $ref: "#/components/responses/RazorpayRefusal" }
    get:
      operationId: listRazorpayPlans
      tags: [Razorpay plans]
      summary: List plans
      description: Lists each variation that is one endless phase at a flat price.
      security: [{ razorpayKey: [] }]
      parameters:
        - { name: count, in: query, schema: { type: integer, default: 10, maximum: 100 } }
        - { name: skip, in: query, schema: { type: integer, default: 0 } }
        - { name: from, in: query, schema: { type: integer }, description: "Unix seconds, inclusive." }
        - { name: to, in: query, schema: { type: integer }, description: "Unix seconds, inclusive." }
      responses:
        "200":
          description: Newest first.
          content:
            application/json:
              schema:
                type: object
                required: [entity, count, items]
                properties:
                  entity: { type: string, const: collection }
                  count: { type: integer, description: The rows on this page. }
                  items: { type: array, items: { $ref: "#/components/schemas/RazorpayPlan" } }
        default: { $ref: "#/components/responses/RazorpayRefusal" }
  /v1/plans/{id}:
    parameters: [{ name: id, in: path, required: true, schema: { type: string } }]
    get:
      operationId: fetchRazorpayPlan
      tags: [Razorpay plans]
      summary: Fetch a plan
      security: [{ razorpayKey: [] }]
      responses:
        "200":
          description: The plan.
          content: { application/json: { schema: { $ref: "#/components/schemas/RazorpayPlan" } } }
        default: { $ref: "#/components/responses/RazorpayRefusal" }
components:
  responses:
    RazorpayRefusal:
      description: "400 for bad input or an unknown id, and 401 for a wrong key."
      content:
        application/json:
          schema:
            type: object
            required: [error]
            properties:
              error:
                type: object
                required: [code, description]
                properties:
                  code: { type: string, enum: [BAD_REQUEST_ERROR, SERVER_ERROR] }
                  description: { type: string }
                  field: { type: string }
  schemas:
    NewRazorpayPlan:
      type: object
      required: [period, interval, item]
      properties:
        period: { $ref: "#/components/schemas/RazorpayPeriod" }
        interval: { type: integer, minimum: 1, description: Periods in a cycle. At least 7 for `daily`. }
        item:
          type: object
          required: [name, amount, currency]
          properties:
            name: { type: string }
            amount: { $ref: "#/components/schemas/Amount" }
            currency: { $ref: "#/components/schemas/Currency" }
            description: { type: string }
        notes: { $ref: "#/components/schemas/RazorpayNotes" }
      examples: [{ period: monthly, interval: 1, item: { name: Team, amount: 69900, currency: INR } }]
    RazorpayPlan:
      type: object
      required: [id, entity, interval, period, item, notes, created_at]
      properties:
        id: { type: string, pattern: "^plan_[A-Za-z0-9]{14}$" }
        entity: { type: string, const: plan }
        interval: { type: integer }
        period: { $ref: "#/components/schemas/RazorpayPeriod" }
        item: { $ref: "#/components/schemas/RazorpayItem" }
        notes: { $ref: "#/components/schemas/RazorpayNotes" }
        created_at: { type: integer, description: Unix seconds. }
    RazorpayItem:
      type: object
      required:
        - id
        - active
        - name
        - description
        - amount
        - unit_amount
        - currency
        - type
        - unit
        - tax_inclusive
        - hsn_code
        - sac_code
        - tax_rate
        - tax_id
        - tax_group_id
        - created_at
        - updated_at
      properties:
        id: { type: string, pattern: "^item_[A-Za-z0-9]{14}$" }
        active: { type: boolean }
        name: { type: string }
        description: { type: [string, "null"] }
        amount: { $ref: "#/components/schemas/Amount" }
        unit_amount: { $ref: "#/components/schemas/Amount" }
        currency: { $ref: "#/components/schemas/Currency" }
        type: { type: string, const: plan }
        unit: { type: "null" }
        tax_inclusive: { type: boolean, const: false }
        hsn_code: { type: "null" }
        sac_code: { type: "null" }
        tax_rate: { type: "null" }
        tax_id: { type: "null" }
        tax_group_id: { type: "null" }
        created_at: { type: integer }
        updated_at: { type: integer }
    RazorpayPeriod: { type: string, enum: [daily, weekly, monthly, quarterly, yearly] }
    RazorpayNotes:
      description: Your own pairs. With none it is an empty array.
      oneOf: [{ type: object, maxProperties: 15 }, { type: array, maxItems: 0 }]
