package dev.perennial.plans.plan;

import static dev.perennial.plans.plan.Drafts.flat;
import static dev.perennial.plans.plan.Drafts.gbp;
import static dev.perennial.plans.plan.Drafts.items;
import static dev.perennial.plans.plan.Drafts.phase;
import static dev.perennial.plans.plan.Drafts.usage;
import static dev.perennial.plans.plan.Drafts.variation;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.contracts.money.Money;
import dev.perennial.contracts.plan.Variation;
import java.time.temporal.ChronoUnit;
import java.util.Currency;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FlatRateTest {
    private static final Currency GBP = Currency.getInstance("GBP");

    @ParameterizedTest
    @CsvSource({
        "P1D, 1, DAYS",
        "P14D, 14, DAYS",
        "P2W, 2, WEEKS",
        "P1W3D, 10, DAYS",
        "P3M, 3, MONTHS",
        "P12M, 12, MONTHS",
        "P1Y6M, 18, MONTHS",
        "P2Y, 2, YEARS"
    })
    void countsInTheUnitThatWasWritten(String duration, long every, ChronoUnit unit) {
        assertThat(FlatRate.of(every(duration))).contains(new FlatRate(Money.of(500, GBP), every, unit));
    }

    @ParameterizedTest
    @ValueSource(strings = {"PT2H", "PT24H", "P1M15D", "P1DT1H"})
    void noSingleUnitStatesTheseDurations(String duration) {
        assertThat(FlatRate.of(every(duration))).isEmpty();
    }

    @Test
    void flatItemsAddUpToTheFee() {
        var variation = variation(phase(1, items(flat(1, 4900), flat(5, 1000))));

        assertThat(FlatRate.of(variation).map(FlatRate::fee)).contains(Money.of(9900, GBP));
    }

    @Test
    void usageOrAnEndMakesItSomethingElse() {
        var limited = phase(1, "'cycle_count': 3, " + gbp(1));

        assertThat(FlatRate.of(variation(phase(1, items(usage("calls", "'amount': 1"))))))
                .isEmpty();
        assertThat(FlatRate.of(variation(limited))).isEmpty();
        assertThat(FlatRate.of(variation(limited, phase(2, gbp(2))))).isEmpty();
    }

    private static Variation every(String duration) {
        return variation(phase(1, gbp(500)).replace("P1M", duration));
    }
}
