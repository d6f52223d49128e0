package dev.perennial.system.stripe;

import dev.perennial.system.story.Json;
import org.jspecify.annotations.Nullable;

/** One of Stripe's error answers. */
final class Rejection extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient StandIn.Reply reply;

    Rejection(int status, Json error) {
        reply = new StandIn.Reply(status, Json.object("error", error));
    }

    static Rejection status(int status) {
        var type = status >= 500 ? "api_error" : "invalid_request_error";
        return new Rejection(status, Json.object("type", type, "message", "Answered with " + status));
    }

    static Rejection invalid(@Nullable String code, @Nullable String parameter, String message) {
        return new Rejection(
                400,
                Json.object("type", "invalid_request_error", "code", code, "param", parameter, "message", message));
    }

    StandIn.Reply reply() {
        return reply;
    }
}
