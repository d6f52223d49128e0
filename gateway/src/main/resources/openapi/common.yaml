openapi: "3.1.0"
info:
  title: Perennial
  version: "0.1.0"
  description: >-
    Subscription billing: plans, subscriptions, metered usage and the orders that collect them.


    Routes under `/api` are compatible with Revolut's Merchant API and take a merchant's secret key. Routes under
    `/v1` are compatible with Razorpay's Plans API. Perennial is not affiliated with either company.


    Amounts are whole minor units, and quantities are exact decimals. A date-time needs an offset, and is answered in
    UTC. Unknown request fields are ignored, except under `/v1`.
  license: { name: Apache-2.0, identifier: Apache-2.0 }
servers:
  - { url: / }
security:
  - { secretKey: [] }
tags:
  - { name: Plans, description: "What can be subscribed to, and at what price." }
  - { name: Customers, description: "Who pays, and their saved cards." }
  - { name: Subscriptions, description: A customer's agreement to a plan variation. }
  - { name: Cycles, description: The periods that a subscription is billed for. }
  - { name: Usage, description: What a subscription consumed. }
  - { name: Orders, description: "What is owed, and the payments and refunds against it." }
  - { name: Webhooks, description: Signed calls to your server when something happens. }
  - { name: Account, description: "The merchant whose key you hold, and its totals." }
  - { name: Sandbox, description: A clock to move and cards to fail. A live merchant gets 403. }
  - { name: Razorpay plans, description: The same catalogue in the shape of Razorpay's API. }
  - { name: Merchants, description: "For the operator: accounts, keys, settings and providers." }
  - { name: Operations, description: "For the operator: what needs a decision or a repair." }
  - { name: Checkout, description: What browsers and payment providers call. No key is needed. }
components:
  securitySchemes:
    secretKey: { type: http, scheme: bearer, description: A merchant's `secret_key`. }
    adminKey: { type: http, scheme: bearer, description: The operator's `admin_key`. }
    razorpayKey: { type: http, scheme: basic, description: A merchant's `key_id` and `secret_key`. }
  parameters:
    Id: { name: id, in: path, required: true, schema: { type: string, format: uuid } }
    Limit:
      name: limit
      in: query
      schema: { type: integer, minimum: 1, maximum: 500, default: 100 }
      description: The most rows on a page.
    PageToken:
      name: page_token
      in: query
      schema: { type: string }
      description: The `next_page_token` of the page before. Send the same filters with it.
    From:
      name: from
      in: query
      schema: { type: string, format: date-time }
      description: Rows created at or after this time.
    To:
      name: to
      in: query
      schema: { type: string, format: date-time }
      description: Rows created at or before this time.
    IdempotencyKey:
      name: Idempotency-Key
      in: header
      schema: { type: string }
      description: >-
        Makes a repeat of this request get the first answer. With another body it gets 422 `idempotency_key_reused`.
  responses:
    Refusal:
      description: >-
        Nothing was changed. 400: bad input. 401: a missing or wrong key. 403: not open to this merchant. 404: an id
        that is unknown or another merchant's. 413: too large. 422: against the billing rules. 429 and 503: send it
        again after `Retry-After` seconds.
      content: { application/json: { schema: { $ref: "#/components/schemas/Error" } } }
    PageRefusal:
      description: The reason, as a page or as JSON.
      content:
        text/html: { schema: { type: string } }
        application/json: { schema: { $ref: "#/components/schemas/Error" } }
  schemas:
    Error:
      type: object
      required: [code, message, timestamp]
      properties:
        code: { type: string, description: For programs. }
        message: { type: string, description: "For people: the field at fault, and what would be right." }
        timestamp: { type: integer, format: int64, description: "Real time, in Unix milliseconds." }
    PageToken: { type: string, description: Pass it as `page_token` for the next page. The last page has none. }
    Amount:
      type: integer
      format: int64
      description: "Minor units of the currency: 1935 is 19.35 in GBP, and 1,935 in JPY."
    Currency: { type: string, pattern: "^[A-Z]{3}$", examples: [GBP], description: An ISO 4217 code. }
    Quantity:
      type: number
      minimum: 0
      description: An exact decimal, with up to 20 digits on each side of the point.
    Metadata:
      type: object
      description: Your own values, which Perennial only stores.
      maxProperties: 50
      additionalProperties: { type: [string, number, boolean] }
