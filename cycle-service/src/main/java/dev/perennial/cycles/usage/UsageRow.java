package dev.perennial.cycles.usage;

import dev.perennial.contracts.money.Quantity;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A stored record, for reads and corrections. {@link UsageWriter} inserts them. */
@Entity
@Table(name = "usages")
public class UsageRow {
    @Id
    UUID id;

    UUID merchantId;
    UUID subscriptionId;
    UUID cycleId;
    long seq;
    Instant usageDate;
    Instant createdAt;
    Instant updatedAt;
    boolean deleted;
    String itemCode;
    BigDecimal quantity;

    @Nullable
    String metadata;

    UsageView view() {
        return new UsageView(
                id,
                subscriptionId,
                cycleId,
                itemCode,
                usageDate,
                new Quantity(quantity),
                metadata == null ? null : new Metadata(metadata),
                createdAt,
                updatedAt);
    }
}
