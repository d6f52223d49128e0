package dev.perennial.contracts.plan;

import dev.perennial.contracts.money.Money;
import dev.perennial.contracts.time.CycleDuration;
import java.util.Currency;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A run of cycles at one price; endless without a {@code cycleCount}.
 *
 * @param amount as the merchant gave it; {@link #fee} is what a cycle costs
 */
public record Phase(
        UUID id,
        int ordinal,
        CycleDuration cycleDuration,
        @Nullable Integer cycleCount,
        Currency currency,
        @Nullable Money amount,
        List<Item> items) {

    public List<Item.Flat> flatItems() {
        return itemsOf(Item.Flat.class);
    }

    public List<Item.Usage> usageItems() {
        return itemsOf(Item.Usage.class);
    }

    /** The sum of the flat items or, with none, the phase's own amount. The two are never added. */
    public Money fee() {
        return flatItems().stream()
                .map(Item.Flat::charge)
                .reduce(Money::plus)
                .orElse(amount == null ? Money.zero(currency) : amount);
    }

    private <T extends Item> List<T> itemsOf(Class<T> type) {
        return items.stream().filter(type::isInstance).map(type::cast).toList();
    }
}
