package dev.perennial.plans.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.perennial.contracts.money.Money;
import dev.perennial.contracts.money.Quantity;
import dev.perennial.contracts.plan.Aggregation;
import dev.perennial.contracts.plan.Item;
import dev.perennial.contracts.plan.Phase;
import dev.perennial.contracts.plan.Plan;
import dev.perennial.contracts.plan.Price;
import dev.perennial.contracts.plan.Variation;
import dev.perennial.contracts.time.CycleDuration;
import dev.perennial.contracts.time.TrialDuration;
import dev.perennial.platform.web.Field;
import dev.perennial.platform.web.Ids;
import dev.perennial.platform.web.Json;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;

/** Reads a new plan in the Revolut dialect, giving each of its parts an id. */
final class PlanReader {
    static final int MOST_VARIATIONS = 100;
    static final int MOST_PHASES = 50;
    static final int MOST_ITEMS = 100;
    static final int MOST_TIERS = 100;

    // A plan travels whole in one Kafka record, and its phases in each event of a subscription.
    private static final int PLAN_KIB = 256;
    private static final int VARIATION_KIB = 64;

    private PlanReader() {}

    static Plan read(Field body, UUID merchantId, Instant now) {
        var name = body.get("name").text(PlanRules.LONGEST_NAME);
        var trial = body.get("trial_duration").orNull(field -> TrialDuration.parse(field.path(), field.anyText(100)));
        var variations = each(body.get("variations"), 1, MOST_VARIATIONS, PlanReader::variation);
        requireSize(body.get("variations"), variations, PLAN_KIB);
        return new Plan(Ids.next(), merchantId, 1, name, trial, Plan.State.ACTIVE, variations, now, now);
    }

    private static Variation variation(Field field) {
        var phases = field.get("phases");
        var variation = new Variation(
                Ids.next(), PlanRules.inRunningOrder(phases.path(), each(phases, 1, MOST_PHASES, PlanReader::phase)));
        requireSize(phases, variation, VARIATION_KIB);
        return variation;
    }

    private static Phase phase(Field field) {
        int ordinal = positive(field.get("ordinal"));
        var duration = field.get("cycle_duration");
        var cycleDuration = CycleDuration.parse(duration.path(), duration.anyText(100));
        var cycleCount = field.get("cycle_count").orNull(PlanReader::positive);
        var items = eachIfGiven(field.get("subscription_items"), MOST_ITEMS, PlanReader::item);
        var currency = items.isEmpty() || field.get("currency").given()
                ? ownCurrency(field, items)
                : PlanRules.currencyOf(items.get(0));
        var amount = field.get("amount").orNull(given -> money(given, currency));
        return PlanRules.checked(
                field.path(), new Phase(Ids.next(), ordinal, cycleDuration, cycleCount, currency, amount, items));
    }

    private static Currency ownCurrency(Field phase, List<Item> items) {
        if (items.isEmpty()
                && !phase.get("amount").given()
                && !phase.get("currency").given()) {
            throw phase.invalid("needs an amount and a currency, or subscription_items");
        }
        return phase.get("currency").currency();
    }

    private static Item item(Field field) {
        boolean flat = field.get("type").oneOf(List.of("flat", "usage")).equals("flat");
        var name = field.get("name").text(250);
        var unit = field.get("unit").text(100);
        var currency = field.get("currency").currency();
        var packageSize =
                field.get("package_size").optional(Field::positiveQuantity).orElse(Quantity.ONE);
        var tiers = eachIfGiven(field.get("tiers"), MOST_TIERS, tier -> tier(tier, currency));
        if (flat) {
            if (!tiers.isEmpty()) {
                throw field.get("tiers").invalid("are for usage items; a flat item has an amount and a quantity");
            }
            return new Item.Flat(
                    Ids.next(),
                    name,
                    unit,
                    packageSize,
                    field.get("quantity").quantity(),
                    money(field.get("amount"), currency));
        }
        return new Item.Usage(
                Ids.next(),
                name,
                unit,
                packageSize,
                field.get("code").text(250),
                field.get("usage_aggregation_method").oneOf(Aggregation.class),
                price(field, tiers, currency));
    }

    private static Price price(Field item, List<Price.Tier> tiers, Currency currency) {
        var amount = item.get("amount");
        if (amount.given() != tiers.isEmpty()) {
            throw item.invalid("must have either amount or tiers, but has " + (amount.given() ? "both" : "neither"));
        }
        return amount.given()
                ? new Price.PerUnit(money(amount, currency))
                : PlanRules.graduated(item.get("tiers").path(), tiers);
    }

    private static Price.Tier tier(Field field, Currency currency) {
        return new Price.Tier(
                field.get("upper_quantity_threshold").orNull(Field::quantity), money(field.get("amount"), currency));
    }

    private static Money money(Field field, Currency currency) {
        return Money.of(field.integer(0, PlanRules.LARGEST_AMOUNT), currency);
    }

    private static int positive(Field field) {
        return (int) field.integer(1, Integer.MAX_VALUE);
    }

    private static <T> List<T> each(Field field, int fewest, int most, Function<Field, T> reader) {
        return field.list(fewest, most).stream().map(reader).toList();
    }

    /** Generated clients send an empty list for one that they never set, so the two read alike. */
    private static <T> List<T> eachIfGiven(Field field, int most, Function<Field, T> reader) {
        return field.given() ? each(field, 0, most, reader) : List.of();
    }

    private static void requireSize(Field field, Object terms, int mostKib) {
        if (Json.write(terms).getBytes(UTF_8).length > mostKib * 1024) {
            throw field.invalid("must take at most " + mostKib + " KiB to store; use fewer items or tiers");
        }
    }
}
