package dev.perennial.plans.plan;

import static dev.perennial.plans.Inputs.json;

import dev.perennial.contracts.plan.Plan;
import dev.perennial.contracts.plan.Variation;
import java.time.Instant;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Pieces of a request for a plan. */
final class Drafts {
    static final Instant NOW = Instant.parse("2027-01-31T10:00:00Z");

    private Drafts() {}

    static Plan plan(String fields) {
        return PlanReader.read(json("{" + fields + "}"), UUID.randomUUID(), NOW);
    }

    static Variation variation(String... phases) {
        return plan("'name': 'Plan', 'variations': [{'phases': [" + String.join(",", phases) + "]}]")
                .variations()
                .get(0);
    }

    static String phase(int ordinal, String fields) {
        return "{'ordinal': " + ordinal + ", 'cycle_duration': 'P1M', " + fields + "}";
    }

    static String gbp(Object amount) {
        return "'amount': " + amount + ", 'currency': 'GBP'";
    }

    static String items(String... items) {
        return "'subscription_items': [" + String.join(",", items) + "]";
    }

    static String flat(Object quantity, long amount) {
        return "{'type': 'flat', 'name': 'Seats', 'unit': 'seat', 'quantity': " + quantity + ", " + gbp(amount) + "}";
    }

    static String usage(String code, String price) {
        return "{'type': 'usage', 'name': 'Calls', 'unit': 'call', 'currency': 'GBP', 'code': '" + code
                + "', 'usage_aggregation_method': 'sum', " + price + "}";
    }

    /** A tier for each threshold, "null" meaning none. */
    static String tiers(String... thresholds) {
        return Stream.of(thresholds)
                .map(threshold -> "{'upper_quantity_threshold': " + threshold + ", 'amount': 5}")
                .collect(Collectors.joining(",", "'tiers': [", "]"));
    }
}
