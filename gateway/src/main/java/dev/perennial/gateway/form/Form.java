package dev.perennial.gateway.form;

import dev.perennial.contracts.Refusal;
import dev.perennial.platform.web.Field;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The values of a submitted form or a query string. A field that was not sent reads as empty. */
public record Form(Map<String, List<String>> fields) {
    public static final Form EMPTY = new Form(Map.of());

    public static Form of(Iterable<Map.Entry<String, String>> entries) {
        var fields = new HashMap<String, List<String>>();
        entries.forEach(entry -> fields.computeIfAbsent(entry.getKey(), name -> new ArrayList<>())
                .add(entry.getValue().strip()));
        return new Form(fields);
    }

    public List<String> all(String name) {
        return fields.getOrDefault(name, List.of());
    }

    public boolean has(String name) {
        return fields.containsKey(name);
    }

    public String text(String name) {
        return has(name) ? all(name).get(0) : "";
    }

    public @Nullable String optional(String name) {
        return text(name).isEmpty() ? null : text(name);
    }

    public String required(String name, String label) {
        if (text(name).isEmpty()) {
            throw Refusal.missing(label);
        }
        return text(name);
    }

    public UUID id(String name, String label) {
        return Field.parseId(required(name, label)).orElseThrow(() -> Refusal.invalid(label, "is not an id"));
    }

    /** What a datetime-local control sends, read as UTC. */
    public Instant moment(String name, String label) {
        try {
            var utc = LocalDateTime.parse(required(name, label)).toInstant(ZoneOffset.UTC);
            return Field.ofText(label, utc.toString()).instant();
        } catch (DateTimeParseException malformed) {
            throw Refusal.invalid(label, "must be a date and a time, such as 2027-03-01T09:00");
        }
    }
}
