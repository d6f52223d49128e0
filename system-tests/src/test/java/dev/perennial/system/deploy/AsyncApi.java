package dev.perennial.system.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SchemaValidatorsConfig;
import com.networknt.schema.SpecVersion;
import com.networknt.schema.ValidationMessage;
import dev.perennial.system.story.Json;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** docs/asyncapi.yaml. It lets integrators meet new fields; here a field that it does not describe is a fault. */
final class AsyncApi {
    private final JsonNode document = Checkout.yaml("docs/asyncapi.yaml").node();
    private final Map<String, JsonSchema> schemas = new HashMap<>();

    AsyncApi() {
        for (var schema : document.at("/components/schemas")) {
            if (schema.has("properties")) {
                ((ObjectNode) schema).put("additionalProperties", false);
            }
        }
    }

    /** The types of event on each topic. */
    Map<String, List<String>> topics() {
        return document.get("channels")
                .valueStream()
                .collect(Collectors.toMap(
                        channel -> channel.get("address").asText(),
                        channel -> channel.get("messages")
                                .propertyStream()
                                .map(Map.Entry::getKey)
                                .toList()));
    }

    Json example(String type) {
        return new Json(message(type)).at("examples.0.payload");
    }

    List<String> faults(String type, Json event) {
        return schemas.computeIfAbsent(type, this::schema).validate(event.node()).stream()
                .map(ValidationMessage::getMessage)
                .toList();
    }

    private JsonSchema schema(String type) {
        var root =
                new Json(message(type)).at("payload").with("definitions", new Json(document.at("/components/schemas")));
        return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7)
                .getSchema(
                        root.toString().replace("#/components/schemas/", "#/definitions/"),
                        SchemaValidatorsConfig.builder()
                                .formatAssertionsEnabled(true)
                                .locale(Locale.ENGLISH)
                                .build());
    }

    private JsonNode message(String type) {
        return document.at("/components/messages/" + type);
    }
}
