package dev.perennial.system.structure;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.tngtech.archunit.core.domain.JavaAnnotation;
import com.tngtech.archunit.core.domain.JavaMethod;
import dev.perennial.system.story.Json;
import dev.perennial.system.story.OpenApi;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The document against the code. Its schemas are held against every API answer that a system test gets. */
class OpenApiTest {
    private static final String JAX_RS = "jakarta.ws.rs.";

    private final JsonNode document = OpenApi.document();

    @Test
    void itListsExactlyThePublicRoutesThatAreServed() {
        var served = Code.CLASSES.stream()
                .flatMap(type -> type.getMethods().stream())
                .flatMap(OpenApiTest::routes)
                .filter(route -> !route.contains(" /internal/"));
        var described = OpenApi.operations().stream().map(operation -> route(operation.method(), operation.template()));
        // The script is a file, and so has no resource class.
        assertThat(described)
                .containsExactlyInAnyOrderElementsOf(
                        Stream.concat(served, Stream.of("GET /embed.js")).toList());
    }

    private static Stream<String> routes(JavaMethod method) {
        var path = path(method.getOwner().tryGetAnnotationOfType(JAX_RS + "Path"))
                + path(method.tryGetAnnotationOfType(JAX_RS + "Path"));
        return Stream.of("GET", "POST", "PUT", "PATCH", "DELETE")
                .filter(verb -> method.isAnnotatedWith(JAX_RS + verb))
                .map(verb -> route(verb, path));
    }

    private static String path(Optional<? extends JavaAnnotation<?>> annotation) {
        return annotation
                .flatMap(path -> path.get("value"))
                .map(Object::toString)
                .orElse("");
    }

    private static String route(String method, String template) {
        return method + " " + template.replaceAll("\\{\\w+}", "{}");
    }

    @Test
    void everyComponentIsUsedAndEveryReferenceLeadsToOne() {
        var components = Stream.of("schemas", "parameters", "responses")
                .flatMap(kind -> document.get("components")
                        .get(kind)
                        .propertyStream()
                        .map(entry -> "#/components/" + kind + "/" + entry.getKey()));
        assertThat(components).containsExactlyInAnyOrderElementsOf(Set.copyOf(document.findValuesAsText("$ref")));
    }

    @Test
    void aClientCanBeGeneratedFromIt() {
        assertThat(OpenApi.operations())
                .extracting(
                        operation -> operation.description().get("operationId").asText())
                .doesNotHaveDuplicates();
        document.get("paths").forEachEntry((template, item) -> {
            var inTemplate = Pattern.compile("\\{(\\w+)}")
                    .matcher(template)
                    .results()
                    .map(match -> match.group(1))
                    .toList();
            var declared = item.path("parameters")
                    .valueStream()
                    .map(parameter -> OpenApi.resolved(parameter).get("name").asText());
            assertThat(declared).as(template).containsExactlyElementsOf(inTemplate);
        });
    }

    @Test
    void everyExampleFitsItsSchema() {
        assertThat(document.findParents("examples"))
                .isNotEmpty()
                .allSatisfy(schema -> schema.get("examples")
                        .forEach(example ->
                                assertThat(OpenApi.departures(schema, example)).isEmpty()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"{}", "{\"now\": 7}", "{\"now\": \"soon\"}", "{\"now\": \"2027-03-01T00:00:00Z\", \"extra\": 1}"
            })
    void theCheckOfAnswersCatchesAMissingWrongOrUndescribedField(String answer) {
        var schema = Json.object("$ref", "#/components/schemas/Clock").node();
        assertThat(OpenApi.departures(schema, Json.parse(answer).node())).hasSize(1);
    }
}
