package dev.perennial.subscriptions.report;

import dev.perennial.contracts.cycle.CycleTerms;
import dev.perennial.contracts.cycle.SubscriptionState;
import dev.perennial.contracts.time.CycleDuration;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.temporal.ChronoUnit;

/** What a subscription adds to monthly recurring revenue. */
final class RecurringFee {
    private static final BigDecimal MONTH =
            BigDecimal.valueOf(ChronoUnit.MONTHS.getDuration().toSeconds());
    private static final int DECIMALS = 20;

    private RecurringFee() {}

    /** Its cycle's fee scaled to a month, in minor units with their fraction. */
    static BigDecimal of(SubscriptionState state, CycleTerms cycle, CycleDuration duration) {
        if (cycle.trial() || (state != SubscriptionState.ACTIVE && state != SubscriptionState.OVERDUE)) {
            return BigDecimal.ZERO;
        }
        var length = BigDecimal.valueOf(duration.span().approximately().toSeconds());
        return new BigDecimal(cycle.fee().amount())
                .multiply(MONTH)
                .divide(length, DECIMALS, RoundingMode.HALF_UP)
                .stripTrailingZeros();
    }

    /** Rounds a sum of such fees once. The first step undoes the division's error, so that an exact half goes up. */
    static BigInteger rounded(BigDecimal sum) {
        return sum.setScale(DECIMALS / 2, RoundingMode.HALF_UP)
                .setScale(0, RoundingMode.HALF_UP)
                .toBigIntegerExact();
    }
}
