package dev.perennial.system.story;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Builds plans: {@code plan(monthly(gbp(5_00)).times(2), monthly(gbp(9_00)).with(calls(10))).trial("P14D")}. */
public final class Plans {
    /** The usage code that tests use when one is enough. */
    public static final String CALLS = "calls";

    private Plans() {}

    /** A plan of one variation, not yet created. */
    public interface Draft {
        Json body();

        default Draft trial(String duration) {
            return () -> body().with("trial_duration", duration);
        }

        default Draft named(String name) {
            return () -> body().with("name", name);
        }
    }

    public record Amount(long minorUnits, String currency) {}

    /** A phase, which alone is also a plan. */
    public record Phase(Json json) implements Draft {
        public Phase times(int cycles) {
            return new Phase(json.with("cycle_count", cycles));
        }

        /** Sets the items, each in the phase's currency. */
        public Phase with(Json... items) {
            var priced = Stream.of(items)
                    .map(item -> item.with("currency", json.text("currency")))
                    .toList();
            return new Phase(json.with("subscription_items", priced));
        }

        @Override
        public Json body() {
            return plan(this).body();
        }
    }

    public static Amount gbp(long pence) {
        return new Amount(pence, "GBP");
    }

    public static Amount money(long minorUnits, String currency) {
        return new Amount(minorUnits, currency);
    }

    public static Draft plan(Phase... phases) {
        var numbered = IntStream.range(0, phases.length)
                .mapToObj(i -> phases[i].json().with("ordinal", i + 1))
                .toList();
        return () -> Json.object("name", "Sample plan", "variations", List.of(Json.object("phases", numbered)));
    }

    public static Phase every(String duration, Amount fee) {
        return new Phase(
                Json.object("cycle_duration", duration, "amount", fee.minorUnits(), "currency", fee.currency()));
    }

    public static Phase monthly(Amount fee) {
        return every("P1M", fee);
    }

    public static Json flat(String name, Object quantity, long unitPrice) {
        return Json.object(
                "type",
                "flat",
                "name",
                name,
                "unit",
                "seat",
                "quantity",
                new BigDecimal(quantity.toString()),
                "amount",
                unitPrice);
    }

    /** The usage item {@link #CALLS}, summed. */
    public static Json calls(long unitPrice) {
        return metered(CALLS, "sum", unitPrice);
    }

    public static Json metered(String code, String aggregation, long unitPrice) {
        return Json.object(
                "type",
                "usage",
                "name",
                code,
                "unit",
                "unit",
                "code",
                code,
                "usage_aggregation_method",
                aggregation,
                "amount",
                unitPrice);
    }

    /** The usage item {@link #CALLS}, summed, in graduated tiers. */
    public static Json tiered(Json... tiers) {
        return calls(0).without("amount").with("tiers", List.of(tiers));
    }

    public static Json upTo(long threshold, long unitPrice) {
        return beyond(unitPrice).with("upper_quantity_threshold", threshold);
    }

    public static Json beyond(long unitPrice) {
        return Json.object("amount", unitPrice);
    }
}
