package dev.perennial.gateway.api;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.perennial.contracts.cycle.SubscriptionState;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

public record SubscriptionBody(
        UUID id,
        SubscriptionState state,
        @Nullable String externalReference,
        UUID customerId,
        UUID planId,
        UUID planVariationId,
        String paymentMethodType,
        @Nullable UUID paymentMethodId,
        UUID currentCycleId,
        @Nullable Scheduled scheduledAction,
        @Nullable Instant startDate,
        @Nullable Instant endedAt,
        Instant createdAt) {
    /** A change of plan, or without a variation, a cancellation. */
    public record Scheduled(@Nullable UUID planVariationId) {}

    public record Listed(
            @JsonProperty("subscriptions") List<SubscriptionBody> rows,
            @Nullable String nextPageToken) implements Page<SubscriptionBody> {}

    public String path() {
        return "/api/subscriptions/" + id;
    }

    public boolean manual() {
        return paymentMethodType.equals("manual");
    }

    public boolean cancelsAtCycleEnd() {
        return scheduledAction != null && scheduledAction.planVariationId() == null;
    }

    /** Started and not ended. */
    public boolean running() {
        return state != SubscriptionState.PENDING && !state.ended();
    }
}
