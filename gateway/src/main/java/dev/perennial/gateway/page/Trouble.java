package dev.perennial.gateway.page;

import dev.perennial.contracts.Refusal;
import dev.perennial.platform.web.Errors;
import dev.perennial.platform.web.Front;
import io.vertx.ext.web.RoutingContext;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The page shown in place of one that could not be made. */
public final class Trouble {
    private static final Logger LOG = Logger.getLogger(Trouble.class);

    private Trouble() {}

    /**
     * An error with no frame around it.
     *
     * @param back empty if there is nowhere to go
     */
    public static Outcome page(int status, String title, String message, String back) {
        return new Outcome.Html(status, Templates.trouble(title, message, back));
    }

    /** @param frame none if the failure came before the merchant was known */
    static Outcome of(RoutingContext http, Throwable failure, @Nullable Frame frame, String home) {
        int status = failure instanceof Refusal refusal ? Errors.status(refusal.kind()) : 500;
        var title = switch (status) {
            case 404 -> "There is nothing here";
            case 429, 503 -> "This page cannot be shown just now";
            case 500 -> "Something went wrong";
            default -> "That did not work";
        };
        var message = switch (status) {
            case 404 -> "The link may be mistyped, or what it led to may belong to another account.";
            case 429, 503 ->
                String.valueOf(failure.getMessage()).replace("; send the same request again shortly", "")
                        + ". Try again in a moment.";
            case 500 ->
                "The gateway's log has the cause, under request id "
                        + http.response().headers().get(Front.REQUEST_ID) + ".";
            default -> String.valueOf(failure.getMessage());
        };
        if (status == 500) {
            LOG.error("A page failed", failure);
        }
        // Whatever part of a page htmx asked for, the error opens over it.
        http.response()
                .putHeader("HX-Retarget", "#dialog")
                .putHeader("HX-Reselect", "#sheet")
                .putHeader("HX-Reswap", "innerHTML")
                .putHeader("HX-Replace-Url", "false");
        return frame == null
                ? page(status, title, message, home)
                : new Outcome.Html(
                        status, Templates.sheet(frame, Sheet.titled(title, home).saying(message)));
    }
}
