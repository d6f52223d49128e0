package dev.perennial.plans.plan;

import dev.perennial.contracts.plan.Plan;
import dev.perennial.contracts.plan.Variation;
import org.jspecify.annotations.Nullable;

/** A variation with its plan. {@code wording} is JSON that the dialect which made it keeps for itself. */
public record Offer(
        Plan plan, Variation variation, @Nullable String wording) {}
