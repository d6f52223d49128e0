package dev.perennial.gateway.api;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.perennial.contracts.plan.Plan;
import dev.perennial.contracts.time.TrialDuration;
import dev.perennial.gateway.text.Badge;
import dev.perennial.gateway.text.Words;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

public record PlanBody(
        UUID id,
        String name,
        @Nullable TrialDuration trialDuration,
        Plan.State state,
        Instant createdAt,
        List<Variant> variations) {
    public record Listed(
            @JsonProperty("subscription_plans") List<PlanBody> rows,
            @Nullable String nextPageToken) implements Page<PlanBody> {}

    public record Variant(UUID id, List<PhaseBody> phases) {
        /** "£9.00 every month for 3 cycles, then £29.00 every month". */
        public String price() {
            return phases.stream().map(phase -> phase.price() + phase.length()).collect(joining(", then "));
        }

        public Currency currency() {
            return phases.get(0).terms().currency();
        }
    }

    public boolean active() {
        return state == Plan.State.ACTIVE;
    }

    public int trialDays() {
        return trialDuration == null ? 0 : trialDuration.days();
    }

    public Optional<Variant> variation(UUID variationId) {
        return variations.stream()
                .filter(variation -> variation.id().equals(variationId))
                .findFirst();
    }

    public Optional<PhaseBody> phase(@Nullable UUID phaseId) {
        return variations.stream()
                .flatMap(variation -> variation.phases().stream())
                .filter(phase -> Objects.equals(phase.id(), phaseId))
                .findFirst();
    }

    public Badge badge() {
        return new Badge(Words.of(state), active() ? "good" : "");
    }
}
