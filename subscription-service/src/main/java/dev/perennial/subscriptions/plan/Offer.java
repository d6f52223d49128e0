package dev.perennial.subscriptions.plan;

import dev.perennial.contracts.plan.Phase;
import dev.perennial.contracts.plan.Plan;
import dev.perennial.contracts.plan.Variation;
import dev.perennial.contracts.time.TrialDuration;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A variation, with what a subscription needs of its plan. It never changes. */
public record Offer(UUID planId, String planName, @Nullable TrialDuration trialDuration, Variation variation) {
    public static Offer of(Plan plan, Variation variation) {
        return new Offer(plan.id(), plan.name(), plan.trialDuration(), variation);
    }

    /** A trial, which has no phase, follows the first. */
    public Phase phase(@Nullable UUID phaseId) {
        return phaseId == null
                ? variation.firstPhase()
                : variation.phase(phaseId).orElseThrow();
    }
}
