package dev.perennial.subscriptions.subscription;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.module.paramnames.ParameterNamesModule;
import dev.perennial.platform.web.Json;
import java.io.UncheckedIOException;

/** A subscription as stored text. The names of its fields are the format: one may be added, never renamed. */
public final class Documents {
    private static final ObjectMapper MAPPER = Json.MAPPER
            .copy()
            .registerModule(new ParameterNamesModule())
            .setVisibility(PropertyAccessor.FIELD, Visibility.ANY)
            .setVisibility(PropertyAccessor.CREATOR, Visibility.ANY);

    private Documents() {}

    public static String write(Subscription subscription) {
        try {
            return MAPPER.writeValueAsString(subscription);
        } catch (JsonProcessingException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public static Subscription read(String document) {
        try {
            return MAPPER.readValue(document, Subscription.class);
        } catch (JsonProcessingException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
