package dev.perennial.platform.web;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import dev.perennial.contracts.money.Quantity;
import dev.perennial.contracts.time.CycleDuration;
import dev.perennial.contracts.time.TrialDuration;
import java.io.IOException;
import java.time.Instant;
import java.util.function.Function;

/** Values that are one JSON string or number. */
final class ValueTypes extends SimpleModule {
    private static final long serialVersionUID = 1L;

    ValueTypes() {
        asText(Instant.class, Timestamps::format, Timestamps::parse);
        asText(CycleDuration.class, CycleDuration::text, CycleDuration::of);
        asText(TrialDuration.class, TrialDuration::toString, text -> TrialDuration.parse("trial_duration", text));
        addSerializer(Quantity.class, new JsonSerializer<Quantity>() {
            @Override
            public void serialize(Quantity value, JsonGenerator out, SerializerProvider provider) throws IOException {
                out.writeNumber(value.value());
            }
        });
        readWith(Quantity.class, Quantity::of);
    }

    private <T> void asText(Class<T> type, Function<T, String> writer, Function<String, T> reader) {
        addSerializer(type, new JsonSerializer<T>() {
            @Override
            public void serialize(T value, JsonGenerator out, SerializerProvider provider) throws IOException {
                out.writeString(writer.apply(value));
            }
        });
        readWith(type, reader);
    }

    private <T> void readWith(Class<T> type, Function<String, T> reader) {
        addDeserializer(type, new JsonDeserializer<T>() {
            @Override
            public T deserialize(JsonParser in, DeserializationContext context) throws IOException {
                return reader.apply(in.getText());
            }
        });
    }
}
