package dev.perennial.contracts.cycle;

import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Asks cycle-service to confirm that the next cycle may change, and to keep usage out of it until the change is known.
 *
 * @param revision the schedule's revision before the change
 * @param proposed what the next cycle will be; none if it will have to wait or never come
 * @param movesEnd the current cycle is to end later
 */
public record Fence(
        UUID merchantId,
        UUID subscriptionId,
        long revision,
        UUID nextCycleId,
        @Nullable CycleTerms proposed,
        boolean movesEnd) {}
