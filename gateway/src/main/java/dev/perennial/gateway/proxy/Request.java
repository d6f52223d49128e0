package dev.perennial.gateway.proxy;

import io.vertx.core.MultiMap;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A request on its way to a service, held whole so that it can be sent to another replica. */
public record Request(
        HttpMethod method, String path, @Nullable String query, MultiMap headers, Buffer body) {
    public static final String IDEMPOTENCY_KEY = "Idempotency-Key";

    String uri() {
        return query == null ? path : path + "?" + query;
    }

    /** Whether sending it twice does no more than sending it once. Each record of a batch has a key of its own. */
    boolean repeatable() {
        if (method.equals(HttpMethod.POST)) {
            var key = headers.get(IDEMPOTENCY_KEY);
            return path.equals("/api/subscription-usages/batch")
                    || (path.startsWith("/api/") && key != null && !key.isEmpty());
        }
        return method.equals(HttpMethod.GET) || method.equals(HttpMethod.HEAD);
    }

    /** How long a service may stay silent. */
    Duration patience() {
        return path.endsWith("/import") || path.endsWith("/resync") ? Duration.ofMinutes(10) : Duration.ofMinutes(1);
    }
}
