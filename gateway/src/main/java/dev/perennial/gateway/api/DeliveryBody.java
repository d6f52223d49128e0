package dev.perennial.gateway.api;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.perennial.gateway.text.Badge;
import dev.perennial.gateway.text.Words;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** One event on its way to one webhook endpoint. */
public record DeliveryBody(
        UUID id,
        String event,
        Subject payload,
        String state,
        int attempts,
        Instant createdAt,
        @Nullable Integer lastStatus,
        @Nullable String lastError,
        @Nullable Instant nextAttemptAt) {
    public record Subject(@Nullable UUID orderId, @Nullable UUID subscriptionId) {}

    public record Listed(
            @JsonProperty("deliveries") List<DeliveryBody> rows,
            @Nullable String nextPageToken) implements Page<DeliveryBody> {}

    public String title() {
        return Words.capitalised(event);
    }

    public Badge badge() {
        return switch (state) {
            case "delivered" -> new Badge("Delivered", "good");
            case "failed" -> new Badge("Failed", "bad");
            default -> attempts == 0 ? new Badge("Queued", "info") : new Badge("Retrying", "warn");
        };
    }

    public String lastResult() {
        var result = lastStatus != null ? "HTTP " + lastStatus : requireNonNullElse(lastError, "No answer yet");
        return attempts == 0 ? "" : result + ", " + Words.count(attempts, "attempt");
    }
}
