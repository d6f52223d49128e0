package dev.perennial.plans.plan;

import static dev.perennial.plans.Inputs.assertRefused;
import static dev.perennial.plans.plan.Drafts.flat;
import static dev.perennial.plans.plan.Drafts.gbp;
import static dev.perennial.plans.plan.Drafts.items;
import static dev.perennial.plans.plan.Drafts.phase;
import static dev.perennial.plans.plan.Drafts.plan;
import static dev.perennial.plans.plan.Drafts.tiers;
import static dev.perennial.plans.plan.Drafts.usage;
import static dev.perennial.plans.plan.Drafts.variation;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.contracts.money.Money;
import dev.perennial.contracts.plan.Phase;
import dev.perennial.contracts.plan.Plan;
import dev.perennial.contracts.plan.Price;
import java.util.Collections;
import java.util.Currency;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlanReaderTest {
    private static final String PHASES = "variations[0].phases";
    private static final String ITEMS = PHASES + "[0].subscription_items";
    private static final String ONCE = "'cycle_count': 1, ";
    private static final Currency GBP = Currency.getInstance("GBP");

    @Test
    void phasesRunByOrdinalWhateverTheirOrderAndGaps() {
        var variation = variation(phase(30, gbp(3)), phase(2, ONCE + gbp(1)), phase(7, ONCE + gbp(2)));

        assertThat(variation.phases()).extracting(Phase::ordinal).containsExactly(2, 7, 30);
    }

    @Test
    void refusesARepeatedOrdinal() {
        assertRefused(() -> variation(phase(1, gbp(1)), phase(1, gbp(2))), PHASES + "[1].ordinal", "repeats 1");
    }

    @Test
    void refusesAnEndlessPhaseBeforeAnother() {
        assertRefused(
                () -> variation(phase(2, ONCE + gbp(1)), phase(1, gbp(2))), PHASES + "[1].cycle_count", "endless");
    }

    @Test
    void refusesTwoCurrenciesInAVariation() {
        var euros = "'amount': 0, 'currency': 'EUR'";

        assertRefused(() -> variation(phase(1, ONCE + gbp(1)), phase(2, euros)), PHASES + "[1].currency", "EUR");
        assertRefused(() -> variation(phase(1, euros + "," + items(flat(1, 5)))), ITEMS + "[0].currency", "GBP");
        assertRefused(
                () -> variation(phase(1, items(flat(1, 5), flat(1, 5).replace("GBP", "EUR")))),
                ITEMS + "[1].currency",
                "EUR");
    }

    @Test
    void aCodeMayRepeatAcrossPhasesButNotWithinOne() {
        var calls = usage("calls", "'amount': 1");

        assertThat(variation(phase(1, ONCE + items(calls)), phase(2, items(calls)))
                        .phases())
                .hasSize(2);
        assertRefused(() -> variation(phase(1, items(calls, calls))), ITEMS + "[1].code", "repeats calls");
    }

    @Test
    void aUsageItemHasAnAmountOrTiers() {
        assertRefused(() -> priced("'amount': 1, " + tiers("null")), ITEMS + "[0]", "both");
        assertRefused(() -> priced("'amount': null"), ITEMS + "[0]", "neither");
        assertRefused(() -> priced(tiers()), ITEMS + "[0]", "neither");
        assertThat(priced("'amount': 7, " + tiers())).isEqualTo(new Price.PerUnit(Money.of(7, GBP)));
    }

    @ParameterizedTest
    @CsvSource({
        "10 10 null, 1, greater than 10",
        "10 9.5 null, 1, greater than 10",
        "0 null, 0, greater than 0",
        "-1 null, 0, negative",
        "10 20, 1, last tier",
        "null null, 0, every tier but the last",
        "1e999999999 null, 0, 20 digits"
    })
    void thresholdsRiseAndTheLastTierHasNone(String thresholds, int atFault, String words) {
        assertRefused(
                () -> priced(tiers(thresholds.split(" ", -1))),
                ITEMS + "[0].tiers[" + atFault + "].upper_quantity_threshold",
                words);
    }

    @ParameterizedTest
    @CsvSource({"-1, at least 0", "9.99, whole number", "'\"5\"', whole number", "1000000000000001, at most"})
    void anAmountIsWholeAndWithinBounds(String amount, String words) {
        assertRefused(() -> variation(phase(1, gbp(amount))), PHASES + "[0].amount", words);
        assertRefused(() -> priced("'amount': " + amount), ITEMS + "[0].amount", words);
        assertRefused(() -> priced("'tiers': [{'amount': " + amount + "}]"), ITEMS + "[0].tiers[0].amount", words);
    }

    @Test
    void aPhaseNeedsAnAmountOrItems() {
        assertRefused(() -> variation(phase(1, items())), PHASES + "[0]", "amount");
        assertRefused(() -> variation(phase(1, "'currency': 'GBP'")), PHASES + "[0].amount", "is required");
        assertRefused(() -> variation(phase(1, "'amount': 5")), PHASES + "[0].currency", "is required");
    }

    @ParameterizedTest
    @ValueSource(strings = {"null", "0", "9900"})
    void besideFlatItemsTheAmountIsAbsentZeroOrTheirSum(String amount) {
        var variation = variation(phase(1, "'amount': " + amount + "," + items(flat(1, 4900), flat(5, 1000))));

        assertThat(variation.firstPhase().fee()).isEqualTo(Money.of(9900, GBP));
    }

    @Test
    void anyOtherAmountIsRefusedWithBothFigures() {
        assertRefused(
                () -> variation(phase(1, gbp(4900) + "," + items(flat(1, 4900), flat(5, 1000)))),
                PHASES + "[0].amount",
                "is 4900, but the flat items add up to 9900");
    }

    @Test
    void refusesAFeeBeyondTheLargestAmount() {
        assertRefused(() -> variation(phase(1, items(flat("1e19", 1)))), ITEMS, "at most 1000000000000000");
    }

    @Test
    void refusesAnEmptyPackage() {
        assertRefused(() -> priced("'amount': 1, 'package_size': 0"), ITEMS + "[0].package_size", "greater than 0");
    }

    @Test
    void refusesTooManyOfAnything() {
        var phase = phase(1, gbp(1));

        assertRefused(() -> variations(101, phase), "variations", "1 to 100");
        assertRefused(() -> variation(copies(51, phase)), PHASES, "1 to 50");
        assertRefused(() -> variation(phase(1, items(copies(101, flat(1, 1))))), ITEMS, "0 to 100");
        assertRefused(() -> priced(tiers(copies(101, "1").split(",", -1))), ITEMS + "[0].tiers", "0 to 100");
    }

    @Test
    void refusesAPlanTooLargeToPublish() {
        var longItem = flat(1, 1).replace("Seats", "€".repeat(250));

        assertThat(variations(100, phase(1, items(copies(10, flat(1, 1))))).variations())
                .hasSize(100);
        assertRefused(() -> variations(100, phase(1, items(copies(10, longItem)))), "variations", "256 KiB");
        assertRefused(() -> variations(1, phase(1, items(copies(100, longItem)))), PHASES, "64 KiB");
    }

    private static Price priced(String price) {
        return variation(phase(1, items(usage("calls", price))))
                .firstPhase()
                .usageItems()
                .get(0)
                .price();
    }

    private static Plan variations(int count, String phase) {
        return plan("'name': 'Plan', 'variations': [" + copies(count, "{'phases': [" + phase + "]}") + "]");
    }

    private static String copies(int count, String text) {
        return String.join(",", Collections.nCopies(count, text));
    }
}
