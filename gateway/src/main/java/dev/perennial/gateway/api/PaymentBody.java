package dev.perennial.gateway.api;

import static java.util.Objects.requireNonNullElse;

import dev.perennial.gateway.text.Badge;
import dev.perennial.gateway.text.Words;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

public record PaymentBody(
        String state,
        @Nullable String declineReason,
        @Nullable CardBody paymentMethod,
        @Nullable String reference,
        Instant createdAt) {
    public boolean succeeded() {
        return state.equals("completed") || state.equals("captured");
    }

    public boolean refused() {
        return state.equals("declined") || state.equals("failed");
    }

    public String method() {
        return paymentMethod == null ? "Recorded by hand" : paymentMethod.display();
    }

    /** Why it was refused, or the reference it was recorded under. */
    public String detail() {
        return declineReason != null ? Words.capitalised(declineReason) : requireNonNullElse(reference, "");
    }

    public Badge badge() {
        return succeeded()
                ? new Badge("Succeeded", "good")
                : refused() ? new Badge(Words.capitalised(state), "bad") : new Badge("In progress", "info");
    }
}
