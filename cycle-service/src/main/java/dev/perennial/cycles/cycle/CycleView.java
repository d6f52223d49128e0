package dev.perennial.cycles.cycle;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

public record CycleView(
        UUID id,
        UUID subscriptionId,
        UUID planVariationId,
        @Nullable UUID planVariationPhaseId,
        int number,
        @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable UUID previousCycleId,
        State state,
        @Nullable Instant startDate,
        @Nullable Instant endDate,
        @Nullable Instant usageCutoffDate,
        @Nullable UUID orderId,
        @Nullable UUID postBillingOrderId,
        boolean trial) {

    public enum State {
        PENDING,
        ACTIVE,
        FINISHED
    }

    static CycleView of(CycleRow row, Instant now) {
        var terms = row.terms();
        return new CycleView(
                terms.id(),
                row.subscriptionId,
                terms.planVariationId(),
                terms.planVariationPhaseId(),
                terms.number(),
                terms.previousCycleId(),
                state(row, now),
                terms.startDate(),
                terms.endDate(),
                terms.usageCutoffDate(),
                terms.orderId(),
                terms.usageCutoffDate() == null ? null : terms.postBillingOrderId(),
                terms.trial());
    }

    private static State state(CycleRow row, Instant now) {
        if (!row.confirmed || row.endDate == null) {
            return State.PENDING;
        }
        return row.endDate.isAfter(now) ? State.ACTIVE : State.FINISHED;
    }
}
