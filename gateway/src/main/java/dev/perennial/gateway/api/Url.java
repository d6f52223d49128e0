package dev.perennial.gateway.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import org.jspecify.annotations.Nullable;

/** A path with a query, for a call or a link. An absent or empty parameter is left out. */
public record Url(String path, @Nullable String query) {
    public static Url of(String path) {
        return new Url(path, null);
    }

    public Url with(String name, @Nullable Object value) {
        if (value == null || value.toString().isEmpty()) {
            return this;
        }
        var parameter = name + "=" + URLEncoder.encode(value.toString(), UTF_8);
        return new Url(path, query == null ? parameter : query + "&" + parameter);
    }

    @Override
    public String toString() {
        return query == null ? path : path + "?" + query;
    }
}
