paths:
  /checkout/{token}:
    parameters: [{ name: token, in: path, required: true, schema: { type: string } }]
    get:
      operationId: showCheckout
      tags: [Checkout]
      summary: An order's hosted checkout
      description: This is the order's `checkout_url`. The token is its only credential.
      security: []
      responses:
        "200":
          description: The page.
          content: { text/html: { schema: { type: string } } }
        "303": { description: "On to the merchant's site, after paying." }
        default: { $ref: "#/components/responses/PageRefusal" }
    post:
      operationId: submitCheckout
      tags: [Checkout]
      summary: The checkout's form
      security: []
      requestBody:
        content:
          application/x-www-form-urlencoded:
            schema:
              type: object
              properties:
                card_number: { type: string, description: A test card. Only a sandbox asks for it. }
      responses:
        "303": { description: "Back to the page, on to the provider's card page, or on to the merchant's site." }
        default: { $ref: "#/components/responses/PageRefusal" }
  /checkout/{token}/status:
    parameters: [{ name: token, in: path, required: true, schema: { type: string } }]
    get:
      operationId: pollCheckout
      tags: [Checkout]
      summary: Whether the checkout has changed
      security: []
      responses:
        "200":
          description: An opaque value, which the page's script watches.
          content: { text/plain: { schema: { type: string } } }
        default: { $ref: "#/components/responses/PageRefusal" }
  /embed.js:
    get:
      operationId: embedScript
      tags: [Checkout]
      summary: The script that mounts the checkout in your page
      security: []
      responses:
        "200":
          description: The script.
          content: { text/javascript: { schema: { type: string } } }
        default: { $ref: "#/components/responses/PageRefusal" }
  /providers/stripe/{merchant_id}:
    parameters: [{ name: merchant_id, in: path, required: true, schema: { type: string, format: uuid } }]
    post:
      operationId: receiveStripeEvent
      tags: [Checkout]
      summary: Stripe's webhook
      security: []
      parameters:
        - name: Stripe-Signature
          in: header
          required: true
          schema: { type: string }
          description: Made with the merchant's `webhook_secret`.
      requestBody:
        required: true
        content: { application/json: { schema: { type: object, description: A Stripe event. } } }
      responses:
        "204": { description: "The event was handled, or ignored." }
        default: { $ref: "#/components/responses/Refusal" }
