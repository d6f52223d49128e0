package dev.perennial.platform.data.events;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import dev.perennial.contracts.event.Event;
import dev.perennial.platform.web.Json;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.UUID;

/** An event as it is on a topic: CloudEvents 1.0, structured JSON, with two extension attributes. */
record CloudEvent<T>(
        String specversion,
        String id,
        String source,
        String type,
        UUID subject,
        Instant time,
        String datacontenttype,
        UUID merchantid,
        long aggregateversion,
        T data) {
    static String write(String service, Event<?> event) {
        return Json.write(new CloudEvent<>(
                "1.0",
                event.subject() + "." + event.version(),
                "/perennial/" + service,
                event.type(),
                event.subject(),
                event.time(),
                "application/json",
                event.merchantId(),
                event.version(),
                event.data()));
    }

    static <T> Event<T> read(String json, Class<T> dataType) {
        try {
            CloudEvent<T> wire = Json.MAPPER.readValue(
                    json, Json.MAPPER.getTypeFactory().constructParametricType(CloudEvent.class, dataType));
            return new Event<>(
                    requireNonNull(wire.type, "type"),
                    requireNonNull(wire.merchantid, "merchantid"),
                    requireNonNull(wire.subject, "subject"),
                    wire.aggregateversion,
                    requireNonNull(wire.time, "time"),
                    requireNonNull(wire.data, "data"));
        } catch (JsonProcessingException malformed) {
            throw new UncheckedIOException(malformed);
        }
    }
}
