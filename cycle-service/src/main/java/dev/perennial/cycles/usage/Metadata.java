package dev.perennial.cycles.usage;

import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.perennial.contracts.money.Quantity;
import dev.perennial.platform.web.Field;
import dev.perennial.platform.web.Json;
import java.util.TreeMap;

/** A record's metadata, as JSON with sorted keys and exact numbers, so that equal metadata is equal text. */
public record Metadata(@JsonValue @JsonRawValue String json) {
    private static final int MOST_KEYS = 50;
    private static final int LONGEST = 32_768;

    public static Metadata read(Field field) {
        var sorted = Json.MAPPER.createObjectNode();
        new TreeMap<>(field.entries(MOST_KEYS)).forEach((key, value) -> {
            var node = value.node();
            if (node.isTextual()) {
                sorted.put(key, value.anyText(LONGEST));
            } else if (node.isBoolean()) {
                sorted.put(key, node.booleanValue());
            } else if (!node.isNumber()) {
                throw value.invalid("must be a string, a number or a boolean");
            } else if (Quantity.fits(node.decimalValue())) {
                sorted.put(key, node.decimalValue().stripTrailingZeros());
            } else {
                throw value.invalid("must have at most " + Quantity.DIGITS + " digits on each side of the point");
            }
        });
        var json = Json.write(sorted);
        if (json.length() > LONGEST) {
            throw field.invalid("must be at most " + LONGEST + " characters long as JSON");
        }
        return new Metadata(json);
    }
}
