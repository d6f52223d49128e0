package dev.perennial.contracts.cycle;

import dev.perennial.contracts.money.Money;
import dev.perennial.contracts.plan.Item;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A cycle as subscription-service has decided it. Until the subscription starts, cycle 1 has no dates.
 *
 * @param planVariationPhaseId none in a trial
 * @param usageCutoffDate only where usage is billed: a trial has {@code usageItems} and no cutoff
 */
public record CycleTerms(
        UUID id,
        int number,
        @Nullable UUID previousCycleId,
        UUID planVariationId,
        @Nullable UUID planVariationPhaseId,
        boolean trial,
        @Nullable Instant startDate,
        @Nullable Instant endDate,
        @Nullable Instant usageCutoffDate,
        Money fee,
        List<Item.Usage> usageItems,
        @Nullable UUID orderId,
        @Nullable UUID postBillingOrderId) {

    public boolean holds(Instant date) {
        return startDate != null && endDate != null && !date.isBefore(startDate) && date.isBefore(endDate);
    }

    public boolean samePlanAndDatesAs(CycleTerms other) {
        return Objects.equals(planVariationPhaseId, other.planVariationPhaseId)
                && Objects.equals(startDate, other.startDate)
                && Objects.equals(endDate, other.endDate);
    }
}
