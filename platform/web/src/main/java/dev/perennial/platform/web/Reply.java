package dev.perennial.platform.web;

import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;

/** A status with its JSON, ready to send or to store. A resource may return one. */
public record Reply(int status, String json) {
    public static final Reply NO_CONTENT = new Reply(204, "");

    public static Reply ok(Object body) {
        return new Reply(200, Json.write(body));
    }

    public static Reply created(Object body) {
        return new Reply(201, Json.write(body));
    }

    /** Whether the caller should wait and try again. */
    boolean temporary() {
        return status == 429 || status == 503;
    }

    public void send(RoutingContext http) {
        var response = http.response();
        if (response.ended() || response.closed()) {
            return;
        }
        if (response.headWritten()) {
            response.reset();
            return;
        }
        if (temporary()) {
            response.putHeader("Retry-After", "1");
        }
        if (!json.isEmpty()) {
            response.putHeader(HttpHeaders.CONTENT_TYPE, "application/json");
        }
        response.setStatusCode(status).end(json);
    }
}
