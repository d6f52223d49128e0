package dev.perennial.system.story;

import static java.util.Comparator.comparing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.JsonMetaSchema;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.NonValidationKeyword;
import com.networknt.schema.SchemaValidatorsConfig;
import com.networknt.schema.SpecVersion;
import dev.perennial.system.stack.Stacks;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** The OpenAPI document in the source tree, and the check that an answer is one it describes. */
public final class OpenApi {
    private static final Pattern JSON_AREAS = Pattern.compile("/(api|v1|sandbox|admin)/.*");
    private static final Set<String> METHODS = Set.of("get", "post", "put", "patch", "delete");
    private static final JsonSchemaFactory FACTORY = JsonSchemaFactory.getInstance(
            SpecVersion.VersionFlag.V202012,
            factory -> factory.metaSchema(JsonMetaSchema.builder(JsonMetaSchema.getV202012())
                    .keyword(new NonValidationKeyword("components"))
                    .build()));
    private static final SchemaValidatorsConfig STRICT = SchemaValidatorsConfig.builder()
            .formatAssertionsEnabled(true)
            .locale(Locale.ENGLISH)
            .build();

    private static final JsonNode DOCUMENT = read();
    private static final JsonNode CLOSED_COMPONENTS =
            closed(DOCUMENT.get("components").deepCopy());
    private static final List<Operation> OPERATIONS = readOperations();
    private static final Map<JsonNode, JsonSchema> SCHEMAS = new ConcurrentHashMap<>();

    private OpenApi() {}

    public record Operation(String method, String template, Pattern path, JsonNode description) {}

    public static JsonNode document() {
        return DOCUMENT.deepCopy();
    }

    /** Those with the fewest path parameters first, as the more literal of two templates wins. */
    public static List<Operation> operations() {
        return OPERATIONS;
    }

    /** How a value departs from a schema of the document. A field that the schema does not name is a departure. */
    public static List<String> departures(JsonNode schema, JsonNode value) {
        var validator = SCHEMAS.computeIfAbsent(schema, open -> {
            var root = (ObjectNode) closed(open.deepCopy());
            return FACTORY.getSchema(root.<ObjectNode>set("components", CLOSED_COMPONENTS), STRICT);
        });
        return validator.validate(value).stream().map(Object::toString).toList();
    }

    /** Fails the test, or with -Dperennial.openapi=warn only prints, for use while a route is being written. */
    static void check(String method, String pathAndQuery, Answer answer) {
        var path = pathAndQuery.replaceFirst("\\?.*", "");
        var departures = JSON_AREAS.matcher(path).matches() && !method.equals("HEAD")
                ? departures(method, path, answer)
                : List.<String>of();
        if (departures.isEmpty()) {
            return;
        }
        var message = "Not as gateway/src/main/resources/openapi describes it: " + departures + " in " + answer;
        if (!"warn".equals(System.getProperty("perennial.openapi"))) {
            throw new AssertionError(message);
        }
        System.err.println(message);
    }

    private static List<String> departures(String method, String path, Answer answer) {
        var operation = OPERATIONS.stream()
                .filter(each -> each.method().equals(method)
                        && each.path().matcher(path).matches())
                .findFirst();
        if (operation.isEmpty()) {
            return answer.status() >= 400 && answer.status() != 500 ? List.of() : List.of("no such operation");
        }
        var responses = operation.get().description().get("responses");
        var status = String.valueOf(answer.status());
        // "default" stands for the refusals that any route can give. It excuses no success and no fault.
        var response = resolved(responses.path(
                responses.has(status) || answer.status() < 400 || answer.status() == 500 ? status : "default"));
        if (response.isMissingNode()) {
            return List.of("no such status");
        }
        if (!response.has("content")) {
            return answer.text().isEmpty() ? List.of() : List.of("a body where none is described");
        }
        var type = answer.header("Content-Type").orElse("none").replaceFirst(";.*", "");
        var content = response.get("content").path(type);
        if (content.isMissingNode()) {
            return List.of("no such content type: " + type);
        }
        return type.equals("application/json")
                ? departures(content.get("schema"), answer.json().node())
                : List.of();
    }

    public static JsonNode resolved(JsonNode node) {
        return node.has("$ref") ? DOCUMENT.at(node.get("$ref").asText().substring(1)) : node;
    }

    private static JsonNode closed(JsonNode node) {
        node.forEach(OpenApi::closed);
        if (node instanceof ObjectNode schema && schema.has("properties") && !schema.has("additionalProperties")) {
            schema.put("additionalProperties", false);
        }
        return node;
    }

    private static List<Operation> readOperations() {
        return DOCUMENT.get("paths")
                .propertyStream()
                .flatMap(path -> path.getValue()
                        .propertyStream()
                        .filter(item -> METHODS.contains(item.getKey()))
                        .map(item -> new Operation(
                                item.getKey().toUpperCase(Locale.ROOT),
                                path.getKey(),
                                Pattern.compile(path.getKey().replaceAll("\\{\\w+}", "[^/]+") + "/?"),
                                item.getValue())))
                .sorted(comparing(operation -> operation
                        .template()
                        .chars()
                        .filter(character -> character == '{')
                        .count()))
                .toList();
    }

    private static JsonNode read() {
        var yaml = new YAMLMapper();
        var document = yaml.createObjectNode();
        try (var files = Files.list(Stacks.HOME.resolve("gateway/src/main/resources/openapi"))) {
            for (var file : files.toList()) {
                yaml.readerForUpdating(document).readValue(file.toFile());
            }
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
        return document;
    }
}
