package dev.perennial.plans.plan;

import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.money.Money;
import dev.perennial.contracts.money.Quantity;
import dev.perennial.contracts.plan.Item;
import dev.perennial.contracts.plan.Phase;
import dev.perennial.contracts.plan.Plan;
import dev.perennial.contracts.plan.Price;
import dev.perennial.contracts.time.Instants;
import java.time.Instant;
import java.util.Comparator;
import java.util.Currency;
import java.util.HashSet;
import java.util.List;

/** What makes a plan's terms sound. Each check names the part at fault by its place under {@code field}. */
public final class PlanRules {
    /** In minor units. Below 2^53, so that every JSON client reads an amount exactly. */
    public static final long LARGEST_AMOUNT = 1_000_000_000_000_000L;

    public static final int LONGEST_NAME = 1024;

    private PlanRules() {}

    public static Plan deactivated(Plan plan, Instant now) {
        return new Plan(
                plan.id(),
                plan.merchantId(),
                plan.version() + 1,
                plan.name(),
                plan.trialDuration(),
                Plan.State.DEACTIVATED,
                plan.variations(),
                plan.createdAt(),
                Instants.later(now, plan.updatedAt()));
    }

    /** Takes phases in the order they were written, and gives them in the order they run. */
    static List<Phase> inRunningOrder(String field, List<Phase> written) {
        var running =
                written.stream().sorted(Comparator.comparingInt(Phase::ordinal)).toList();
        var ordinals = new HashSet<Integer>();
        for (int i = 0; i < written.size(); i++) {
            var phase = written.get(i);
            var place = field + "[" + i + "]";
            if (!ordinals.add(phase.ordinal())) {
                throw Refusal.invalid(
                        place + ".ordinal", "repeats " + phase.ordinal() + "; each phase needs an ordinal of its own");
            }
            if (phase.cycleCount() == null
                    && phase.ordinal() < running.get(running.size() - 1).ordinal()) {
                throw Refusal.invalid(
                        place + ".cycle_count", "is required, as another phase follows; only the last may be endless");
            }
            requireCurrency(
                    place + ".currency", phase.currency(), written.get(0).currency());
        }
        return running;
    }

    static Phase checked(String field, Phase phase) {
        if (phase.amount() == null && phase.items().isEmpty()) {
            throw Refusal.invalid(field + ".amount", "is required in a phase with no subscription_items");
        }
        var codes = new HashSet<String>();
        for (int i = 0; i < phase.items().size(); i++) {
            var item = phase.items().get(i);
            var place = field + ".subscription_items[" + i + "]";
            requireCurrency(place + ".currency", currencyOf(item), phase.currency());
            if (item instanceof Item.Usage usage && !codes.add(usage.code())) {
                throw Refusal.invalid(
                        place + ".code", "repeats " + usage.code() + "; each item of a phase needs a code of its own");
            }
        }
        requireOneFee(field, phase);
        return phase;
    }

    static Price graduated(String field, List<Price.Tier> tiers) {
        var previous = Quantity.ZERO;
        for (int i = 0; i < tiers.size(); i++) {
            var place = field + "[" + i + "].upper_quantity_threshold";
            var threshold = tiers.get(i).upTo();
            if (i == tiers.size() - 1) {
                if (threshold != null) {
                    throw Refusal.invalid(place, "must be left out of the last tier, which prices all the rest");
                }
            } else if (threshold == null) {
                throw Refusal.invalid(place, "is required in every tier but the last");
            } else if (threshold.compareTo(previous) <= 0) {
                throw Refusal.invalid(place, "must be greater than " + previous + ", as thresholds rise");
            } else {
                previous = threshold;
            }
        }
        return new Price.Graduated(tiers);
    }

    static Currency currencyOf(Item item) {
        var money = item instanceof Item.Usage usage
                ? usage.price().of(Quantity.ZERO, Quantity.ONE)
                : ((Item.Flat) item).price();
        return money.currency();
    }

    private static void requireOneFee(String field, Phase phase) {
        var fee = phase.fee();
        if (fee.exceeds(Money.of(LARGEST_AMOUNT, fee.currency()))) {
            throw Refusal.invalid(
                    field + ".subscription_items",
                    "must cost at most " + LARGEST_AMOUNT + " a cycle; the flat items add up to " + fee.amount());
        }
        var amount = phase.amount();
        if (amount != null && amount.signum() != 0 && !amount.equals(fee)) {
            throw Refusal.invalid(
                    field + ".amount",
                    "is " + amount.amount() + ", but the flat items add up to " + fee.amount()
                            + "; the two are never added, so leave it out, or give 0 or that sum");
        }
    }

    private static void requireCurrency(String field, Currency given, Currency expected) {
        if (!given.equals(expected)) {
            throw Refusal.invalid(field, "is " + given + " but must be " + expected + ": a variation has one currency");
        }
    }
}
