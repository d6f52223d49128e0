package dev.perennial.contracts.order;

import static java.util.stream.Collectors.joining;

import dev.perennial.contracts.money.Money;
import dev.perennial.contracts.money.Quantity;
import dev.perennial.contracts.plan.Item;
import dev.perennial.contracts.plan.Price;
import java.util.Currency;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One line of an order.
 *
 * @param cycleId the cycle whose fee or usage it is; none on a line that moves a remainder
 * @param unitPrice the price of one unit or package; zero where tiers give several
 * @param description the sum behind {@code total}, in words
 */
public record Line(
        Kind kind,
        @Nullable UUID cycleId,
        String name,
        @Nullable String code,
        Quantity quantity,
        String unit,
        Money unitPrice,
        Money total,
        String description) {

    public enum Kind {
        FEE,
        USAGE,
        /** What the provider cannot charge, moved to the next order. Negative. */
        CARRIED_FORWARD,
        BROUGHT_FORWARD,
        WRITTEN_OFF
    }

    /** Prices a quantity of an item, and explains the result. */
    public static Line priced(Kind kind, UUID cycleId, int cycleNumber, Item item, Quantity quantity, Price price) {
        var parts = price.parts(quantity);
        var total = price.of(quantity, item.packageSize());
        var per = item.packageSize().equals(Quantity.ONE)
                ? ""
                : " per " + item.packageSize().display();
        var sum = parts.stream()
                .map(part -> part.quantity().display() + " at " + part.price().display() + per)
                .collect(joining(" + "));
        // Clients hold a description to 1,024 characters.
        var explained = sum.length() > 1000 ? quantity.display() + " over " + parts.size() + " tiers" : sum;
        return new Line(
                kind,
                cycleId,
                item.name(),
                item instanceof Item.Usage usage ? usage.code() : null,
                quantity,
                item.unit(),
                parts.size() == 1 ? parts.get(0).price() : Money.zero(total.currency()),
                total,
                "Cycle " + cycleNumber + ": " + explained);
    }

    public static Money sum(List<Line> lines, Currency currency) {
        return lines.stream().map(Line::total).reduce(Money.zero(currency), Money::plus);
    }
}
