package dev.perennial.plans.razorpay;

import dev.perennial.contracts.time.CycleDuration;
import java.time.temporal.ChronoUnit;

/** The unit of a plan's interval. */
enum Period {
    DAILY(7, 3653),
    WEEKLY(1, 521),
    MONTHLY(1, 120),
    QUARTERLY(1, 40),
    YEARLY(1, 10);

    final int shortestInterval;
    /** As many as fit in ten years, the longest cycle. */
    final int longestInterval;

    Period(int shortestInterval, int longestInterval) {
        this.shortestInterval = shortestInterval;
        this.longestInterval = longestInterval;
    }

    static Period of(ChronoUnit unit) {
        return switch (unit) {
            case DAYS -> DAILY;
            case WEEKS -> WEEKLY;
            case MONTHS -> MONTHLY;
            case YEARS -> YEARLY;
            default -> throw new IllegalArgumentException("No period lasts " + unit);
        };
    }

    CycleDuration times(long interval) {
        return CycleDuration.of(
                switch (this) {
                    case DAILY -> "P" + interval + "D";
                    case WEEKLY -> "P" + interval + "W";
                    case MONTHLY -> "P" + interval + "M";
                    case QUARTERLY -> "P" + 3 * interval + "M";
                    case YEARLY -> "P" + interval + "Y";
                });
    }
}
