package dev.perennial.platform.data.events;

import dev.perennial.platform.data.sql.Row;
import org.jspecify.annotations.Nullable;

/** A record on its way to or from a topic. */
record Message(
        String topic, String key, String payload, @Nullable String traceparent) {
    static Message read(Row row) {
        return new Message(
                row.text("topic"), row.text("key"), row.text("payload"), row.orNull("traceparent", Row::text));
    }
}
