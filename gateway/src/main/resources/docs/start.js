SwaggerUIBundle({
  url: "/openapi.json",
  dom_id: "#reference",
  deepLinking: true,
  defaultModelsExpandDepth: 0,
  // By default the viewer sends the document's address to an outside validator.
  validatorUrl: null,
});
