package dev.perennial.contracts.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.contracts.money.Money;
import dev.perennial.contracts.money.Quantity;
import dev.perennial.contracts.time.CycleDuration;
import java.util.Currency;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class PhaseTest {
    private static final Currency GBP = Currency.getInstance("GBP");
    private static final Item CALLS = new Item.Usage(
            UUID.randomUUID(), "Calls", "call", Quantity.ONE, "calls", Aggregation.SUM, new Price.PerUnit(gbp(7)));

    @Test
    void withoutFlatItemsTheFeeIsThePhasesAmount() {
        assertThat(phase(1, gbp(900), CALLS).fee()).isEqualTo(gbp(900));
        assertThat(phase(1, null, CALLS).fee()).isEqualTo(gbp(0));
    }

    @Test
    void theAmountIsNeverAddedToFlatItems() {
        assertThat(phase(1, gbp(700), seats("3", 200), seats("1", 100), CALLS).fee())
                .isEqualTo(gbp(700));
    }

    @Test
    void eachFlatItemIsRoundedByItself() {
        assertThat(phase(1, null, seats("0.5", 1), seats("0.5", 1)).fee()).isEqualTo(gbp(2));
    }

    @Test
    void phasesFollowOneAnotherAcrossGapsInTheirOrdinals() {
        var first = phase(2, gbp(1));
        var second = phase(7, gbp(2));
        var variation = new Variation(UUID.randomUUID(), List.of(first, second));
        assertThat(variation.phaseAfter(first)).contains(second);
        assertThat(variation.phaseAfter(second)).isEmpty();
    }

    private static Phase phase(int ordinal, @Nullable Money amount, Item... items) {
        return new Phase(UUID.randomUUID(), ordinal, CycleDuration.of("P1M"), 1, GBP, amount, List.of(items));
    }

    private static Item seats(String quantity, long price) {
        return new Item.Flat(UUID.randomUUID(), "Seats", "seat", Quantity.ONE, Quantity.of(quantity), gbp(price));
    }

    private static Money gbp(long pence) {
        return Money.of(pence, GBP);
    }
}
