paths:
  /api/subscriptions/{id}/cycles:
    parameters: [{ $ref: "#/components/parameters/Id" }]
    get:
      operationId: listCycles
      tags: [Cycles]
      summary: List a subscription's cycles
      parameters:
        - { $ref: "#/components/parameters/Limit" }
        - { $ref: "#/components/parameters/PageToken" }
        - { $ref: "#/components/parameters/From" }
        - { $ref: "#/components/parameters/To" }
      responses:
        "200":
          description: Highest number first.
          content:
            application/json:
              schema:
                type: object
                required: [cycles]
                properties:
                  cycles: { type: array, items: { $ref: "#/components/schemas/Cycle" } }
                  next_page_token: { $ref: "#/components/schemas/PageToken" }
        default: { $ref: "#/components/responses/Refusal" }
  /api/subscriptions/{id}/cycles/{cycle_id}:
    parameters:
      - { $ref: "#/components/parameters/Id" }
      - { name: cycle_id, in: path, required: true, schema: { type: string, format: uuid } }
    get:
      operationId: retrieveCycle
      tags: [Cycles]
      summary: Retrieve a cycle
      responses:
        "200":
          description: The cycle.
          content: { application/json: { schema: { $ref: "#/components/schemas/Cycle" } } }
        default: { $ref: "#/components/responses/Refusal" }
  /api/subscriptions/{id}/cycles/{cycle_id}/usage:
    parameters:
      - { $ref: "#/components/parameters/Id" }
      - { name: cycle_id, in: path, required: true, schema: { type: string, format: uuid } }
    get:
      operationId: retrieveCycleUsage
      tags: [Cycles]
      summary: Total a cycle's usage so far
      responses:
        "200":
          description: An entry for each usage item.
          content:
            application/json:
              schema:
                type: object
                required: [items]
                properties:
                  items: { type: array, items: { $ref: "#/components/schemas/ItemUsage" } }
        default: { $ref: "#/components/responses/Refusal" }
  /api/subscription-usages:
    post:
      operationId: createUsage
      tags: [Usage]
      summary: Report usage
      parameters:
        - name: Idempotency-Key
          in: header
          required: true
          schema: { type: string }
          description: Unique to this record. It never expires.
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: "#/components/schemas/NewUsage" } } }
      responses:
        "201":
          description: The record, which is now stored.
          content: { application/json: { schema: { $ref: "#/components/schemas/Usage" } } }
        "422":
          $ref: "#/components/responses/Refusal"
          description: >-
            The date is in no open cycle: `subscription_usage_locked`, `subscription_usage_before_subscription_start`,
            `subscription_usage_future_cycle_limit_exceeded`, `subscription_usage_after_last_cycle` or
            `subscription_finished`. Or `idempotency_key_reused`.
        default: { $ref: "#/components/responses/Refusal" }
    get:
      operationId: listUsage
      tags: [Usage]
      summary: List usage
      parameters:
        - { $ref: "#/components/parameters/Limit" }
        - { $ref: "#/components/parameters/PageToken" }
        - { name: subscription_id, in: query, schema: { type: string, format: uuid } }
        - { name: subscription_cycle_id, in: query, schema: { type: string, format: uuid } }
        - { name: from_usage_date, in: query, schema: { type: string, format: date-time }, description: Inclusive. }
        - { name: to_usage_date, in: query, schema: { type: string, format: date-time }, description: Exclusive. }
      responses:
        "200":
          description: By rising `usage_date`.
          content:
            application/json:
              schema:
                type: object
                required: [subscription_usages]
                properties:
                  subscription_usages: { type: array, items: { $ref: "#/components/schemas/Usage" } }
                  next_page_token: { $ref: "#/components/schemas/PageToken" }
        default: { $ref: "#/components/responses/Refusal" }
  /api/subscription-usages/batch:
    post:
      operationId: createUsageBatch
      tags: [Usage]
      summary: Report many records
      description: Each record is accepted or refused by itself.
      parameters: [{ $ref: "#/components/parameters/IdempotencyKey" }]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [usages]
              properties:
                usages: { type: array, items: { $ref: "#/components/schemas/KeyedUsage" }, maxItems: 1000 }
      responses:
        "200":
          description: A result for each record, in the same order.
          content:
            application/json:
              schema:
                type: object
                required: [results]
                properties:
                  results:
                    type: array
                    items:
                      type: object
                      required: [status]
                      properties:
                        status: { type: integer, description: What the record would have been answered alone. }
                        usage: { $ref: "#/components/schemas/Usage" }
                        error: { $ref: "#/components/schemas/Error" }
        default: { $ref: "#/components/responses/Refusal" }
  /api/subscription-usages/import:
    post:
      operationId: importUsage
      tags: [Usage]
      summary: Import a CSV file
      description: >-
        The columns are named as a batch's fields, with `idempotency_key` and `metadata` optional. All rows are
        stored, or none.
      parameters:
        - name: dry_run
          in: query
          schema: { type: boolean, default: false }
          description: Check the file and store nothing.
        - { $ref: "#/components/parameters/IdempotencyKey" }
      requestBody:
        required: true
        content: { text/csv: { schema: { type: string } } }
      responses:
        "200":
          description: Every row was sound.
          content: { application/json: { schema: { $ref: "#/components/schemas/Import" } } }
        "400":
          description: The request, or some rows, are bad.
          content: { application/json: { schema: { $ref: "#/components/schemas/ImportError" } } }
        default: { $ref: "#/components/responses/Refusal" }
  /api/subscription-usages/{id}:
    parameters: [{ $ref: "#/components/parameters/Id" }]
    get:
      operationId: retrieveUsage
      tags: [Usage]
      summary: Retrieve a record
      responses:
        "200":
          description: The record.
          content: { application/json: { schema: { $ref: "#/components/schemas/Usage" } } }
        default: { $ref: "#/components/responses/Refusal" }
    patch:
      operationId: correctUsage
      tags: [Usage]
      summary: Correct a record
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                quantity: { $ref: "#/components/schemas/Quantity" }
                metadata: { $ref: "#/components/schemas/Metadata" }
      responses:
        "200":
          description: The record.
          content: { application/json: { schema: { $ref: "#/components/schemas/Usage" } } }
        "422": { $ref: "#/components/responses/Refusal", description: Its cutoff has passed. }
        default: { $ref: "#/components/responses/Refusal" }
    delete:
      operationId: deleteUsage
      tags: [Usage]
      summary: Delete a record
      responses:
        "204": { description: It will not be billed. }
        "422": { $ref: "#/components/responses/Refusal", description: Its cutoff has passed. }
        default: { $ref: "#/components/responses/Refusal" }
components:
  schemas:
    Cycle:
      type: object
      required: [id, subscription_id, plan_variation_id, number, previous_cycle_id, state, trial]
      properties:
        id: { type: string, format: uuid }
        subscription_id: { type: string, format: uuid }
        plan_variation_id: { type: string, format: uuid }
        plan_variation_phase_id: { type: string, format: uuid, description: Absent in a trial. }
        number: { type: integer, minimum: 1 }
        previous_cycle_id: { type: [string, "null"], format: uuid }
        state: { type: string, enum: [pending, active, finished] }
        start_date: { type: string, format: date-time, description: Absent until the subscription starts. }
        end_date: { type: string, format: date-time, description: The first instant outside the cycle. }
        usage_cutoff_date:
          type: string
          format: date-time
          description: When its usage is locked. Only on a metered cycle.
        order_id: { type: string, format: uuid, description: The order that holds its fee. }
        post_billing_order_id: { type: string, format: uuid, description: The order that holds its usage. }
        trial: { type: boolean }
    ItemUsage:
      type: object
      required: [code, name, unit, usage_aggregation_method, quantity, amount, currency, days]
      properties:
        code: { type: string }
        name: { type: string }
        unit: { type: string }
        usage_aggregation_method: { $ref: "#/components/schemas/Aggregation" }
        quantity: { $ref: "#/components/schemas/Quantity" }
        amount: { $ref: "#/components/schemas/Amount", description: What that quantity costs. }
        currency: { $ref: "#/components/schemas/Currency" }
        days:
          type: array
          items:
            type: object
            required: [date, quantity]
            properties:
              date: { type: string, format: date }
              quantity: { $ref: "#/components/schemas/Quantity" }
          description: The UTC days that have records.
    NewUsage:
      type: object
      required: [subscription_id, subscription_item_code, usage_date, quantity]
      properties:
        subscription_id: { type: string, format: uuid }
        subscription_item_code: { type: string, maxLength: 250 }
        usage_date: { type: string, format: date-time, description: Decides the cycle. }
        quantity: { $ref: "#/components/schemas/Quantity", description: Above 0. }
        metadata: { $ref: "#/components/schemas/Metadata" }
    KeyedUsage:
      type: object
      required: [idempotency_key, subscription_id, subscription_item_code, usage_date, quantity]
      properties:
        idempotency_key: { type: string }
        subscription_id: { type: string, format: uuid }
        subscription_item_code: { type: string, maxLength: 250 }
        usage_date: { type: string, format: date-time, description: Decides the cycle. }
        quantity: { $ref: "#/components/schemas/Quantity", description: Above 0. }
        metadata: { $ref: "#/components/schemas/Metadata" }
    Usage:
      type: object
      required:
        - id
        - subscription_id
        - subscription_cycle_id
        - subscription_item_code
        - usage_date
        - quantity
        - created_at
        - updated_at
      properties:
        id: { type: string, format: uuid }
        subscription_id: { type: string, format: uuid }
        subscription_cycle_id: { type: string, format: uuid }
        subscription_item_code: { type: string }
        usage_date: { type: string, format: date-time }
        quantity: { $ref: "#/components/schemas/Quantity" }
        metadata: { $ref: "#/components/schemas/Metadata" }
        created_at: { type: string, format: date-time }
        updated_at: { type: string, format: date-time }
    Import:
      type: object
      required: [imported, duplicates]
      properties:
        imported: { type: integer, description: Rows that are new. }
        duplicates: { type: integer, description: Rows that were stored before. }
        notes: { type: array, items: { type: string }, description: "In a dry run, how the file was read." }
        sample:
          type: array
          items:
            type: object
            required: [line, subscription_id, subscription_item_code, usage_date, quantity]
            properties:
              line: { type: integer }
              subscription_id: { type: string, format: uuid }
              subscription_item_code: { type: string }
              usage_date: { type: string, format: date-time }
              quantity: { $ref: "#/components/schemas/Quantity" }
          description: In a dry run, the first rows.
    ImportError:
      type: object
      required: [code, message, timestamp]
      properties:
        code: { type: string }
        message: { type: string }
        timestamp: { type: integer, format: int64 }
        errors:
          type: array
          items:
            type: object
            required: [line, code, message]
            properties:
              line: { type: integer }
              code: { type: string }
              message: { type: string }
          maxItems: 1000
