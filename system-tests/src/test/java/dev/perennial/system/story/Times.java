package dev.perennial.system.story;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;

public final class Times {
    private Times() {}

    /** Reads "2027-01-31" (midnight), "2027-01-31T10:00" (UTC), or a whole instant that ends in Z. */
    public static Instant time(String text) {
        if (text.endsWith("Z")) {
            return Instant.parse(text);
        }
        return LocalDateTime.parse(text.contains("T") ? text : text + "T00:00").toInstant(ZoneOffset.UTC);
    }

    public static List<Instant> times(String... texts) {
        return Stream.of(texts).map(Times::time).toList();
    }
}
