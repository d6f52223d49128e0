package dev.perennial.platform.web;

import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.Refusal.Kind;
import io.vertx.ext.web.RoutingContext;
import java.util.Arrays;
import org.jboss.logging.Logger;

/** A failure in the error envelope of the dialect that the request's path belongs to. */
public final class Errors {
    private static final Logger LOG = Logger.getLogger(Errors.class);

    /** The envelope everywhere but under /v1. */
    public record Body(String code, String message, long timestamp) {
        public static Body of(Refusal refusal) {
            return new Body(refusal.code(), refusal.getMessage(), System.currentTimeMillis());
        }
    }

    private Errors() {}

    public static void send(RoutingContext http, Throwable failure) {
        reply(http, failure).send(http);
    }

    static Reply reply(RoutingContext http, Throwable failure) {
        var path = String.valueOf(http.request().path());
        boolean razorpay = path.equals("/v1") || path.startsWith("/v1/");
        if (failure instanceof Refusal refusal) {
            return new Reply(
                    status(refusal.kind()), Json.write(razorpay ? RazorpayError.of(refusal) : Body.of(refusal)));
        }
        LOG.error("A request failed", failure);
        var message = "Perennial failed to handle the request; its log has the cause under request id "
                + http.response().headers().get(Front.REQUEST_ID);
        return new Reply(
                500,
                Json.write(
                        razorpay
                                ? RazorpayError.ofFault(message)
                                : new Body("internal_error", message, System.currentTimeMillis())));
    }

    public static Refusal noRoute(RoutingContext http) {
        return ofStatus(404, http);
    }

    /** For a request that the router itself turned down. */
    static Refusal ofStatus(int status, RoutingContext http) {
        var route = http.request().method() + " " + http.request().path();
        return switch (status) {
            case 404 -> new Refusal(Kind.NOT_FOUND, "not_found", "There is no route " + route);
            case 405 ->
                new Refusal(
                        Kind.WRONG_METHOD,
                        "method_not_allowed",
                        "There is no route " + route + "; that path takes another method");
            case 413 -> new Refusal(Kind.TOO_LARGE, "payload_too_large", "The body is too large");
            default -> new Refusal(Kind.INVALID, "bad_request", "The URL or a header of the request is malformed");
        };
    }

    public static int status(Kind kind) {
        return switch (kind) {
            case INVALID -> 400;
            case UNAUTHENTICATED -> 401;
            case FORBIDDEN -> 403;
            case NOT_FOUND -> 404;
            case WRONG_METHOD -> 405;
            case CONFLICT -> 409;
            case TOO_LARGE -> 413;
            case AGAINST_THE_RULES -> 422;
            case TOO_MANY -> 429;
            case UNAVAILABLE -> 503;
        };
    }

    /** The refusal that another service answered with. */
    public static Refusal refusalIn(Reply reply) {
        var body = Json.read(reply.json(), Body.class);
        var kind = Arrays.stream(Kind.values())
                .filter(each -> status(each) == reply.status())
                .findFirst()
                .orElse(Kind.UNAVAILABLE);
        return new Refusal(kind, body.code(), body.message());
    }

    /** Whether the same work may well succeed later. */
    public static boolean temporary(Throwable failure) {
        return failure instanceof Refusal refusal && refusal.kind() == Kind.UNAVAILABLE;
    }
}
