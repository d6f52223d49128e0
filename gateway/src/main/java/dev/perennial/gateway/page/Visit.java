package dev.perennial.gateway.page;

import dev.perennial.gateway.api.Api;
import dev.perennial.gateway.form.Form;
import dev.perennial.platform.web.Call;
import io.vertx.ext.web.RoutingContext;
import java.time.Instant;
import java.util.UUID;

/** A request for a page, from someone who has been let in. */
public record Visit(RoutingContext http, Api api, Frame frame, Form query, Form form) {
    /** The path's {@code :id}. */
    public UUID id() {
        return id("id");
    }

    public UUID id(String parameter) {
        return Call.id("Something", http.pathParam(parameter));
    }

    /** The merchant's business time. */
    public Instant now() {
        return frame.merchant().now();
    }
}
