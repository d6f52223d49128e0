package dev.perennial.system.story;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An immutable JSON value with exact decimals. Paths are dotted: {@code "variations.0.id"}. */
public record Json(JsonNode node) {
    private static final JsonMapper MAPPER = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build();

    public static Json parse(String text) {
        try {
            return new Json(MAPPER.readTree(text));
        } catch (JsonProcessingException notJson) {
            throw new AssertionError("Not JSON: " + text, notJson);
        }
    }

    /** An object from names and values in turn. */
    public static Json object(Object... namesAndValues) {
        return new Json(MAPPER.createObjectNode()).with(namesAndValues);
    }

    /** A copy with these fields set. */
    public Json with(Object... namesAndValues) {
        ObjectNode copy = node.deepCopy();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            copy.set((String) namesAndValues[i], toNode(namesAndValues[i + 1]));
        }
        return new Json(copy);
    }

    public Json without(String name) {
        ObjectNode copy = node.deepCopy();
        copy.remove(name);
        return new Json(copy);
    }

    private static JsonNode toNode(@Nullable Object value) {
        if (value instanceof Json json) {
            return json.node;
        }
        if (value instanceof Collection<?> values) {
            return MAPPER.createArrayNode()
                    .addAll(values.stream().map(Json::toNode).toList());
        }
        if (value instanceof Instant instant) {
            return TextNode.valueOf(instant.toString());
        }
        return value == null ? NullNode.instance : MAPPER.valueToTree(value);
    }

    /** Whether the path leads to something other than null. */
    public boolean has(String path) {
        var found = find(path);
        return !found.isMissingNode() && !found.isNull();
    }

    public Json at(String path) {
        assertThat(has(path))
                .withFailMessage(() -> "No " + path + " in " + this)
                .isTrue();
        return new Json(find(path));
    }

    private JsonNode find(String path) {
        return node.at("/" + path.replace('.', '/'));
    }

    public String id() {
        return text("id");
    }

    public String text(String path) {
        return at(path).node.asText();
    }

    public long number(String path) {
        return decimal(path).longValueExact();
    }

    public BigDecimal decimal(String path) {
        var found = at(path).node;
        assertThat(found.isNumber())
                .withFailMessage(() -> path + " is not a number in " + this)
                .isTrue();
        return found.decimalValue();
    }

    public boolean flag(String path) {
        return at(path).node.booleanValue();
    }

    public Instant instant(String path) {
        return Instant.parse(text(path));
    }

    public List<Json> list(String path) {
        return at(path).elements();
    }

    public List<String> texts(String path) {
        return list(path).stream().map(element -> element.node.asText()).toList();
    }

    public List<Json> elements() {
        return node.valueStream().map(Json::new).toList();
    }

    @Override
    public String toString() {
        return node.toString();
    }
}
