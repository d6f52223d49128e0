package dev.perennial.contracts.cycle;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What cycle-service needs to know of a subscription.
 *
 * @param revision rises by exactly one with each event that carries a schedule, so a repeat or a gap shows
 * @param earlierCycles those before the current one that this revision changed, by number
 * @param nextCycle the cycle that follows if nothing changes
 */
public record Schedule(
        UUID subscriptionId,
        long revision,
        SubscriptionState state,
        Instant createdAt,
        List<CycleTerms> earlierCycles,
        CycleTerms currentCycle,
        @Nullable CycleTerms nextCycle) {}
