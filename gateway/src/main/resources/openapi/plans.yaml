paths:
  /api/subscription-plans:
    post:
      operationId: createPlan
      tags: [Plans]
      summary: Create a plan
      description: Its prices can never be changed. Ids are given to it and to each of its parts.
      parameters: [{ $ref: "#/components/parameters/IdempotencyKey" }]
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: "#/components/schemas/NewPlan" } } }
      responses:
        "201":
          description: The plan.
          content: { application/json: { schema: { $ref: "#/components/schemas/Plan" } } }
        default: { $ref: "#/components/responses/Refusal" }
    get:
      operationId: listPlans
      tags: [Plans]
      summary: List plans
      parameters:
        - { $ref: "#/components/parameters/Limit" }
        - { $ref: "#/components/parameters/PageToken" }
        - { $ref: "#/components/parameters/From" }
        - { $ref: "#/components/parameters/To" }
      responses:
        "200":
          description: Newest first. A page of large plans may hold fewer than `limit`.
          content:
            application/json:
              schema:
                type: object
                required: [subscription_plans]
                properties:
                  subscription_plans: { type: array, items: { $ref: "#/components/schemas/Plan" } }
                  next_page_token: { $ref: "#/components/schemas/PageToken" }
        default: { $ref: "#/components/responses/Refusal" }
  /api/subscription-plans/{id}:
    parameters: [{ $ref: "#/components/parameters/Id" }]
    get:
      operationId: retrievePlan
      tags: [Plans]
      summary: Retrieve a plan
      responses:
        "200":
          description: The plan.
          content: { application/json: { schema: { $ref: "#/components/schemas/Plan" } } }
        default: { $ref: "#/components/responses/Refusal" }
  /api/subscription-plans/{id}/deactivate:
    parameters: [{ $ref: "#/components/parameters/Id" }]
    post:
      operationId: deactivatePlan
      tags: [Plans]
      summary: Deactivate a plan
      parameters: [{ $ref: "#/components/parameters/IdempotencyKey" }]
      responses:
        "204": { description: Nobody can subscribe or change to it now. Its subscriptions go on. }
        default: { $ref: "#/components/responses/Refusal" }
components:
  schemas:
    NewPlan:
      type: object
      required: [name, variations]
      properties:
        name: { type: string, minLength: 1, maxLength: 1024 }
        trial_duration: { $ref: "#/components/schemas/TrialDuration" }
        variations:
          type: array
          items:
            type: object
            required: [phases]
            properties:
              phases: { type: array, items: { $ref: "#/components/schemas/NewPhase" }, minItems: 1, maxItems: 50 }
          minItems: 1
          maxItems: 100
      examples:
        - name: Team
          trial_duration: P14D
          variations:
            - { phases: [{ ordinal: 1, cycle_duration: P1M, amount: 2900, currency: GBP }] }
    NewPhase:
      type: object
      description: Needs an amount and a currency, or items. A variation keeps to one currency.
      required: [ordinal, cycle_duration]
      properties:
        ordinal: { type: integer, minimum: 1, description: Phases run in rising order of this. }
        cycle_duration: { $ref: "#/components/schemas/CycleDuration" }
        cycle_count:
          type: [integer, "null"]
          minimum: 1
          description: Without it the phase is endless, and must be the last.
        amount:
          $ref: "#/components/schemas/Amount"
          description: The fee for a cycle. Beside flat items it must be 0 or their sum.
        currency: { $ref: "#/components/schemas/Currency" }
        subscription_items:
          type: array
          items:
            oneOf: [{ $ref: "#/components/schemas/NewFlatItem" }, { $ref: "#/components/schemas/NewUsageItem" }]
          maxItems: 100
    NewFlatItem:
      type: object
      description: Charged with each cycle, in advance.
      required: [type, name, unit, currency, quantity, amount]
      properties:
        type: { type: string, const: flat }
        name: { type: string, maxLength: 250 }
        unit: { type: string, maxLength: 100 }
        package_size: { $ref: "#/components/schemas/PackageSize" }
        currency: { $ref: "#/components/schemas/Currency" }
        quantity: { $ref: "#/components/schemas/Quantity" }
        amount: { $ref: "#/components/schemas/Amount" }
    NewUsageItem:
      type: object
      description: Charged in arrears, by either `amount` or `tiers`.
      required: [type, name, unit, currency, code, usage_aggregation_method]
      properties:
        type: { type: string, const: usage }
        name: { type: string, maxLength: 250 }
        unit: { type: string, maxLength: 100 }
        package_size: { $ref: "#/components/schemas/PackageSize" }
        currency: { $ref: "#/components/schemas/Currency" }
        code: { type: string, maxLength: 250, description: What usage records name. Unique in its phase. }
        usage_aggregation_method: { $ref: "#/components/schemas/Aggregation" }
        amount: { $ref: "#/components/schemas/Amount" }
        tiers: { type: array, items: { $ref: "#/components/schemas/Tier" }, maxItems: 100 }
    Plan:
      type: object
      required: [id, name, state, created_at, updated_at, variations]
      properties:
        id: { type: string, format: uuid }
        name: { type: string }
        trial_duration: { $ref: "#/components/schemas/TrialDuration" }
        state: { type: string, enum: [active, deactivated] }
        created_at: { type: string, format: date-time }
        updated_at: { type: string, format: date-time }
        variations: { type: array, items: { $ref: "#/components/schemas/Variation" } }
    Variation:
      type: object
      description: One way to buy a plan.
      required: [id, phases]
      properties:
        id: { type: string, format: uuid }
        razorpay_plan_id: { type: string, description: "Its id under `/v1/plans`, if it appears there." }
        phases: { type: array, items: { $ref: "#/components/schemas/Phase" } }
    Phase:
      type: object
      required: [id, ordinal, cycle_duration, currency]
      properties:
        id: { type: string, format: uuid }
        ordinal: { type: integer }
        cycle_duration: { $ref: "#/components/schemas/CycleDuration" }
        cycle_count: { type: integer, description: Absent on an endless phase. }
        amount: { $ref: "#/components/schemas/Amount" }
        currency: { $ref: "#/components/schemas/Currency" }
        subscription_items:
          type: array
          items: { oneOf: [{ $ref: "#/components/schemas/FlatItem" }, { $ref: "#/components/schemas/UsageItem" }] }
    FlatItem:
      type: object
      description: Charged with each cycle, in advance.
      required: [id, type, name, unit, package_size, currency, quantity, amount]
      properties:
        id: { type: string, format: uuid }
        type: { type: string, const: flat }
        name: { type: string, maxLength: 250 }
        unit: { type: string, maxLength: 100 }
        package_size: { $ref: "#/components/schemas/PackageSize" }
        currency: { $ref: "#/components/schemas/Currency" }
        quantity: { $ref: "#/components/schemas/Quantity" }
        amount: { $ref: "#/components/schemas/Amount" }
    UsageItem:
      type: object
      description: Charged in arrears, by either `amount` or `tiers`.
      required: [id, type, name, unit, package_size, currency, code, usage_aggregation_method]
      properties:
        id: { type: string, format: uuid }
        type: { type: string, const: usage }
        name: { type: string, maxLength: 250 }
        unit: { type: string, maxLength: 100 }
        package_size: { $ref: "#/components/schemas/PackageSize" }
        currency: { $ref: "#/components/schemas/Currency" }
        code: { type: string, maxLength: 250, description: What usage records name. Unique in its phase. }
        usage_aggregation_method: { $ref: "#/components/schemas/Aggregation" }
        amount: { $ref: "#/components/schemas/Amount" }
        tiers: { type: array, items: { $ref: "#/components/schemas/Tier" }, maxItems: 100 }
    Tier:
      type: object
      description: Prices the units between the previous threshold and its own. Only the last has no threshold.
      required: [amount]
      properties:
        upper_quantity_threshold: { type: [number, "null"], minimum: 0 }
        amount: { $ref: "#/components/schemas/Amount" }
    PackageSize:
      type: number
      exclusiveMinimum: 0
      default: 1
      description: If not 1, the price is for each started package of this many units.
    Aggregation: { type: string, enum: [sum, max, latest], description: How a cycle's records become one quantity. }
    CycleDuration: { type: string, examples: [P1M], description: An ISO 8601 duration from `PT1H` to `P10Y`. }
    TrialDuration:
      type: string
      pattern: "^P[0-9]+D$"
      examples: [P14D]
      description: From `P0D`, which is no trial, to `P3650D`.
