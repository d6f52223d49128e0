package dev.perennial.gateway.api;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import dev.perennial.contracts.money.Quantity;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

public record UsageBody(
        UUID id,
        UUID subscriptionId,
        UUID subscriptionCycleId,
        String subscriptionItemCode,
        Instant usageDate,
        Quantity quantity,
        @Nullable JsonNode metadata,
        Instant createdAt) {
    public record Listed(
            @JsonProperty("subscription_usages") List<UsageBody> rows,
            @Nullable String nextPageToken) implements Page<UsageBody> {}
}
