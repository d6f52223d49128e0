package dev.perennial.cycles.rating;

import dev.perennial.contracts.money.Quantity;
import dev.perennial.contracts.plan.Aggregation;

/** The records of one item in one cycle, aggregated each way. */
public record Tally(Quantity sum, Quantity max, Quantity latest) {
    public static final Tally NONE = new Tally(Quantity.ZERO, Quantity.ZERO, Quantity.ZERO);

    /** With the tally of records that are all dated later. */
    public Tally followedBy(Tally later) {
        return new Tally(sum.plus(later.sum), max.compareTo(later.max) >= 0 ? max : later.max, later.latest);
    }

    public Quantity by(Aggregation aggregation) {
        return switch (aggregation) {
            case SUM -> sum;
            case MAX -> max;
            case LATEST -> latest;
        };
    }
}
