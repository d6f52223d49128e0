package dev.perennial.platform.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;

/** Turns what a resource returns or throws into HTTP. */
public class Replies {
    @ServerResponseFilter
    public void unwrap(ContainerResponseContext response) {
        if (response.getEntity() instanceof Reply reply) {
            response.setStatus(reply.status());
            response.setEntity(
                    reply.json().isEmpty() ? null : reply.json().getBytes(UTF_8),
                    null,
                    MediaType.APPLICATION_JSON_TYPE);
            if (reply.temporary()) {
                response.getHeaders().putSingle("Retry-After", "1");
            }
        }
    }

    @ServerExceptionMapper
    public Response failed(Throwable failure, RoutingContext http) {
        var cause = failure instanceof WebApplicationException routing
                ? Errors.ofStatus(routing.getResponse().getStatus(), http)
                : failure;
        var reply = Errors.reply(http, cause);
        return Response.status(reply.status()).entity(reply).build();
    }
}
