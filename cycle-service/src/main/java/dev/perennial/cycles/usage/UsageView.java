package dev.perennial.cycles.usage;

import dev.perennial.contracts.money.Quantity;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

public record UsageView(
        UUID id,
        UUID subscriptionId,
        UUID subscriptionCycleId,
        String subscriptionItemCode,
        Instant usageDate,
        Quantity quantity,
        @Nullable Metadata metadata,
        Instant createdAt,
        Instant updatedAt) {

    /** The answer to a report, which is the same whatever has happened to the record since. */
    static UsageView asReported(UsageReport report, UUID cycleId, Instant createdAt) {
        return new UsageView(
                report.id(),
                report.subscriptionId(),
                cycleId,
                report.itemCode(),
                report.usageDate(),
                report.quantity(),
                report.metadata(),
                createdAt,
                createdAt);
    }
}
