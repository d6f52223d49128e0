package dev.perennial.contracts.plan;

import dev.perennial.contracts.time.TrialDuration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The whole current record of a plan. Only {@code state}, {@code version} and {@code updatedAt} ever change. */
public record Plan(
        UUID id,
        UUID merchantId,
        long version,
        String name,
        @Nullable TrialDuration trialDuration,
        State state,
        List<Variation> variations,
        Instant createdAt,
        Instant updatedAt) {

    public enum State {
        ACTIVE,
        DEACTIVATED
    }

    public Variation variation(UUID variationId) {
        return variations.stream()
                .filter(variation -> variation.id().equals(variationId))
                .findFirst()
                .orElseThrow();
    }
}
