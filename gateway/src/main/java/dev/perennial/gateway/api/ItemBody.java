package dev.perennial.gateway.api;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.perennial.contracts.money.Money;
import dev.perennial.contracts.money.Quantity;
import dev.perennial.contracts.plan.Aggregation;
import dev.perennial.contracts.plan.Item;
import dev.perennial.contracts.plan.Price;
import java.math.BigInteger;
import java.util.Currency;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A flat item, which has a quantity, or a usage item, which has a code and either an amount or tiers. */
public record ItemBody(
        String type,
        String name,
        String unit,
        Currency currency,
        @Nullable Quantity packageSize,
        @Nullable Quantity quantity,
        @Nullable BigInteger amount,
        @Nullable String code,
        @Nullable Aggregation usageAggregationMethod,
        @Nullable List<Tier> tiers) {
    public static final String FLAT = "flat";
    public static final String USAGE = "usage";

    public record Tier(@Nullable Quantity upperQuantityThreshold, BigInteger amount) {}

    Item terms() {
        if (type.equals(FLAT)) {
            return new Item.Flat(PhaseBody.UNSAVED, name, unit, size(), requireNonNull(quantity), money(amount));
        }
        Price price = tiers == null
                ? new Price.PerUnit(money(amount))
                : new Price.Graduated(tiers.stream()
                        .map(tier -> new Price.Tier(tier.upperQuantityThreshold(), money(tier.amount())))
                        .toList());
        return new Item.Usage(
                PhaseBody.UNSAVED,
                name,
                unit,
                size(),
                requireNonNull(code),
                requireNonNull(usageAggregationMethod),
                price);
    }

    /** The price in words, a line for each tier. */
    public List<String> prices() {
        var per = " per " + (size().equals(Quantity.ONE) ? unit : size().display() + " (" + unit + ")");
        if (tiers == null) {
            return List.of((quantity == null ? "" : quantity.display() + " at ")
                    + money(amount).display()
                    + per);
        }
        return tiers.stream()
                .map(tier -> (tier.upperQuantityThreshold() == null
                                ? "The rest"
                                : "Up to " + tier.upperQuantityThreshold().display())
                        + " at " + money(tier.amount()).display() + per)
                .toList();
    }

    private Quantity size() {
        return requireNonNullElse(packageSize, Quantity.ONE);
    }

    private Money money(@Nullable BigInteger minorUnits) {
        return new Money(requireNonNull(minorUnits), currency);
    }
}
