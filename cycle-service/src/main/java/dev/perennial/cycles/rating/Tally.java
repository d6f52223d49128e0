package dev.perennial.cycles.rating;

import dev.perennial.contracts.money.Quantity;
import dev.perennial.contracts.plan.Aggregation;

/** The records of one item in one cycle, aggregated each way. */
public record Tally(Quantity sum, Quantity max, Quantity latest) {
    public static final Tally NONE = new Tally(Quantity.ZERO, Quantity.ZERO, Quantity.ZERO);

    public Quantity by(Aggregation aggregation) {
        return switch (aggregation) {
            case SUM -> sum;
            case MAX -> max;
            case LATEST -> latest;
        };
    }
}
