package dev.perennial.gateway.api;

import static java.util.Objects.requireNonNullElse;

import dev.perennial.contracts.money.Money;
import dev.perennial.contracts.plan.Phase;
import dev.perennial.contracts.time.CycleDuration;
import dev.perennial.gateway.text.Words;
import java.math.BigInteger;
import java.util.Currency;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A phase as the API writes and reads it; one that is not yet saved has no id. */
public record PhaseBody(
        @Nullable UUID id,
        int ordinal,
        CycleDuration cycleDuration,
        @Nullable Integer cycleCount,
        @Nullable BigInteger amount,
        @Nullable Currency currency,
        @Nullable List<ItemBody> subscriptionItems) {
    /** Stands in where pricing wants an id and there is none. */
    public static final UUID UNSAVED = new UUID(0, 0);

    public List<ItemBody> items() {
        return requireNonNullElse(subscriptionItems, List.of());
    }

    /** As the services price it. */
    public Phase terms() {
        var unit = currency != null ? currency : items().get(0).currency();
        return new Phase(
                requireNonNullElse(id, UNSAVED),
                ordinal,
                cycleDuration,
                cycleCount,
                unit,
                amount == null ? null : new Money(amount, unit),
                items().stream().map(ItemBody::terms).toList());
    }

    public String price() {
        var terms = terms();
        var every = " every " + cycleDuration.display();
        if (terms.usageItems().isEmpty()) {
            return terms.fee().display() + every;
        }
        return (terms.fee().signum() == 0
                        ? "Usage in " + terms.currency()
                        : terms.fee().display() + " plus usage")
                + every;
    }

    String length() {
        return cycleCount == null ? "" : " for " + Words.count(cycleCount, "cycle");
    }
}
