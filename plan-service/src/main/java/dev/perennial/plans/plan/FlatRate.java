package dev.perennial.plans.plan;

import dev.perennial.contracts.money.Money;
import dev.perennial.contracts.plan.Variation;
import java.time.temporal.ChronoUnit;
import java.util.Optional;

/** A variation that costs one fee every so many days, weeks, months or years, for ever. */
public record FlatRate(Money fee, long every, ChronoUnit unit) {
    /** Empty if anything else bears on the variation's price or dates. */
    public static Optional<FlatRate> of(Variation variation) {
        var phase = variation.firstPhase();
        var span = phase.cycleDuration().span();
        // An endless phase is always the last, so a first one that is endless is the only one.
        if (phase.cycleCount() != null
                || !phase.usageItems().isEmpty()
                || !span.time().isZero()) {
            return Optional.empty();
        }
        // The unit follows what was written: P14D stays 14 days, and P12M stays 12 months.
        var text = phase.cycleDuration().text();
        if (span.onlyMonths()) {
            return Optional.of(
                    text.contains("Y") && span.months() % 12 == 0
                            ? new FlatRate(phase.fee(), span.months() / 12, ChronoUnit.YEARS)
                            : new FlatRate(phase.fee(), span.months(), ChronoUnit.MONTHS));
        }
        if (span.months() == 0) {
            return Optional.of(
                    text.contains("W") && span.days() % 7 == 0
                            ? new FlatRate(phase.fee(), span.days() / 7, ChronoUnit.WEEKS)
                            : new FlatRate(phase.fee(), span.days(), ChronoUnit.DAYS));
        }
        return Optional.empty();
    }
}
