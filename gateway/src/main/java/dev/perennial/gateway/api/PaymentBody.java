package dev.perennial.gateway.api;

import static java.util.Objects.requireNonNullElse;

import dev.perennial.gateway.text.Badge;
import dev.perennial.gateway.text.Words;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

public record PaymentBody(String state, @Nullable String declineReason, CardBody paymentMethod, Instant createdAt) {
    public boolean succeeded() {
        return state.equals("completed") || state.equals("captured");
    }

    public boolean refused() {
        return state.equals("declined") || state.equals("failed");
    }

    public String method() {
        return paymentMethod.display();
    }

    /** Why it was refused; else empty. */
    public String detail() {
        return Words.capitalised(requireNonNullElse(declineReason, ""));
    }

    public Badge badge() {
        return succeeded()
                ? new Badge("Succeeded", "good")
                : refused() ? new Badge(Words.capitalised(state), "bad") : new Badge("In progress", "info");
    }
}
