package dev.perennial.system.simulation;

import dev.perennial.contracts.merchant.Settings;
import dev.perennial.contracts.money.Money;
import dev.perennial.contracts.money.Quantity;
import dev.perennial.contracts.plan.Aggregation;
import dev.perennial.contracts.plan.Item;
import dev.perennial.contracts.plan.Phase;
import dev.perennial.contracts.plan.Price;
import dev.perennial.contracts.plan.Variation;
import dev.perennial.contracts.time.CycleDuration;
import dev.perennial.subscriptions.order.Chargeable;
import dev.perennial.subscriptions.plan.Offer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A random merchant: three plans, settings, and a provider's minimum. Half of them bill by the hour. */
final class Shop {
    static final Currency GBP = Currency.getInstance("GBP");
    static final List<String> CODES = List.of("calls", "seats");

    final UUID merchantId;
    final List<Offer> offers;
    final Chargeable chargeable;

    /** Everything happens at a multiple of this, so that things often fall due at one instant. */
    final Duration tick;

    Settings settings;
    private final Dice dice;
    private final boolean hourly;

    Shop(Dice dice) {
        this.dice = dice;
        merchantId = dice.id();
        hourly = dice.oneIn(2);
        tick = Duration.ofMinutes(hourly ? 30 : 36 * 60);
        offers = Stream.generate(this::offer).limit(3).toList();
        chargeable = dice.pick(Chargeable.ANY, Chargeable.ANY, new Chargeable(30, 1), new Chargeable(500, 10));
        changeSettings();
    }

    void changeSettings() {
        settings = new Settings(
                Duration.ofHours(dice.pick(0, 1, 12, 12, 72)),
                dice.pick(List.of(1, 3, 5, 7), List.of(2), List.of()),
                dice.pick(1, 5, 45),
                dice.pick(1, 7),
                List.of(),
                1);
    }

    Offer offer(UUID variationId) {
        return offers.stream()
                .filter(offer -> offer.variation().id().equals(variationId))
                .findFirst()
                .orElseThrow();
    }

    private Offer offer() {
        int count = 1 + dice.below(3);
        var phases = IntStream.rangeClosed(1, count)
                .mapToObj(ordinal -> phase(ordinal, ordinal == count && !dice.oneIn(3)))
                .toList();
        return new Offer(dice.id(), "Plan", null, new Variation(dice.id(), phases));
    }

    private Phase phase(int ordinal, boolean endless) {
        var duration = hourly ? dice.pick("PT2H", "PT2H", "PT5H", "P1D") : dice.pick("P1M", "P1M", "P1W", "P1M15D");
        var items = new ArrayList<Item>();
        CODES.stream().filter(code -> !dice.oneIn(3)).forEach(code -> items.add(usage(code)));
        if (dice.oneIn(4)) {
            items.add(new Item.Flat(dice.id(), "Desks", "desk", Quantity.ONE, Quantity.of("2.5"), pence(101)));
            return new Phase(
                    dice.id(),
                    ordinal,
                    CycleDuration.of(duration),
                    endless ? null : 1 + dice.below(3),
                    GBP,
                    null,
                    items);
        }
        return new Phase(
                dice.id(),
                ordinal,
                CycleDuration.of(duration),
                endless ? null : 1 + dice.below(3),
                GBP,
                pence(dice.pick(0, 12, 1007)),
                items);
    }

    private Item.Usage usage(String code) {
        var tiers = List.of(
                new Price.Tier(Quantity.of("10"), pence(0)),
                new Price.Tier(Quantity.of("50"), pence(7)),
                new Price.Tier(null, pence(3)));
        return new Item.Usage(
                dice.id(),
                code,
                "unit",
                Quantity.of(dice.pick("1", "1", "25")),
                code,
                dice.pick(Aggregation.values()),
                dice.oneIn(3) ? new Price.Graduated(tiers) : new Price.PerUnit(pence(5)));
    }

    private static Money pence(long amount) {
        return Money.of(amount, GBP);
    }
}
