package dev.perennial.platform.web;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.money.Quantity;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Map;

/** Reads a request's body as JSON, within the stated limits. */
public final class JsonInput {
    private static final ObjectReader READER = Json.MAPPER
            .reader()
            .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS, DeserializationFeature.FAIL_ON_READING_DUP_TREE_KEY);

    private JsonInput() {}

    /** An empty body reads as an empty object. */
    public static Field parse(byte[] body) {
        var root = tree(body);
        if (!root.isMissingNode() && !root.isObject()) {
            throw unreadable("must be a JSON object");
        }
        return new Field("", root.isObject() ? root : Json.MAPPER.createObjectNode(), false);
    }

    private static JsonNode tree(byte[] body) {
        try {
            return READER.readTree(body);
        } catch (StreamConstraintsException tooMuch) {
            throw unreadable("must be nested at most " + Json.MAX_DEPTH + " deep, with numbers of at most "
                    + Json.MAX_NUMBER_LENGTH + " characters and keys of ordinary length");
        } catch (JsonProcessingException broken) {
            // Jackson's own message can quote the body, which may hold a secret.
            var at = broken.getLocation();
            var repeated = String.valueOf(broken.getOriginalMessage()).startsWith("Duplicate field");
            throw unreadable((repeated ? "repeats a key" : "is not valid JSON in UTF-8")
                    + (at == null ? "" : " (line " + at.getLineNr() + ", column " + at.getColumnNr() + ")"));
        } catch (NumberFormatException huge) {
            throw unreadable("holds a number whose exponent is out of range");
        } catch (IOException undecodable) {
            throw unreadable("is not valid JSON in UTF-8");
        }
    }

    private static Refusal unreadable(String problem) {
        return Refusal.invalid("body", problem);
    }

    static String canonical(JsonNode node) {
        var text = new StringBuilder();
        append(text, node);
        return text.toString();
    }

    private static void append(StringBuilder text, JsonNode node) {
        if (node.isObject()) {
            text.append('{');
            node.propertyStream().sorted(Map.Entry.comparingByKey()).forEach(entry -> {
                text.append(entry.getKey().length()).append(':').append(entry.getKey());
                append(text, entry.getValue());
            });
            text.append('}');
        } else if (node.isArray()) {
            text.append('[');
            node.forEach(element -> append(text, element));
            text.append(']');
        } else if (node.isTextual()) {
            text.append('"').append(node.textValue().length()).append(':').append(node.textValue());
        } else {
            text.append('=')
                    .append(node.isNumber() ? shortest(node.decimalValue()) : node.asText())
                    .append(';');
        }
    }

    private static String shortest(BigDecimal number) {
        return (Quantity.fits(number) ? number.stripTrailingZeros() : number).toString();
    }
}
