package dev.perennial.subscriptions.webhook;

import org.jspecify.annotations.Nullable;

/** How one attempt ended. It has an error unless the endpoint acknowledged it, and a status if the endpoint answered. */
record Verdict(@Nullable Integer status, @Nullable String error) {
    /** A redirect acknowledges too, as it does at Revolut, though it is not followed. */
    static Verdict answered(int status) {
        return new Verdict(status, status >= 200 && status < 400 ? null : "The endpoint answered " + status);
    }

    static Verdict unanswered(String cause) {
        return new Verdict(null, cause);
    }

    boolean acknowledged() {
        return error == null;
    }
}
