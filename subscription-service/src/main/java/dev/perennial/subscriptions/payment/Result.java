package dev.perennial.subscriptions.payment;

import org.jspecify.annotations.Nullable;

/** An attempt with what its provider said. */
record Result(Attempt attempt, Outcome outcome) {
    boolean succeeded() {
        return outcome instanceof Outcome.Succeeded;
    }

    boolean settlesOrder() {
        return succeeded() || outcome instanceof Outcome.TooSmall;
    }

    @Nullable
    String declineReason() {
        if (outcome instanceof Outcome.TooSmall) {
            return "invalid_amount";
        }
        return outcome instanceof Outcome.Declined declined ? declined.reason() : null;
    }

    /** The payment's state. */
    String state() {
        if (!outcome.known()) {
            return "pending";
        }
        boolean declined = outcome instanceof Outcome.Declined && !Outcome.TECHNICAL_ERROR.equals(declineReason());
        return succeeded() ? "completed" : declined ? "declined" : "failed";
    }

    /** The outcome's label in the metrics. */
    String label() {
        if (outcome.known()) {
            return succeeded() ? "succeeded" : state();
        }
        return outcome instanceof Outcome.Misconfigured ? "misconfigured" : "unknown";
    }
}
