package dev.perennial.cycles.rating;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.contracts.cycle.CycleTerms;
import dev.perennial.contracts.money.Money;
import dev.perennial.contracts.money.Quantity;
import dev.perennial.contracts.order.Line;
import dev.perennial.contracts.plan.Aggregation;
import dev.perennial.contracts.plan.Item;
import dev.perennial.contracts.plan.Price;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class RatingTest {
    private static final Currency GBP = Currency.getInstance("GBP");
    private static final Tally TALLY = new Tally(Quantity.of("100.5"), Quantity.of("70"), Quantity.of("30.5"));

    @Test
    void eachItemIsAggregatedItsOwnWayAndRoundedOnce() {
        var cycle = cycle(
                false,
                item("calls", Aggregation.SUM),
                item("peak", Aggregation.MAX),
                item("seats", Aggregation.LATEST),
                item("idle", Aggregation.SUM));

        var lines = Rating.of(cycle, Map.of("calls", TALLY, "peak", TALLY, "seats", TALLY));

        assertThat(lines).extracting(Line::code).containsExactly("calls", "peak", "seats", "idle");
        assertThat(lines)
                .extracting(line -> line.total().amount().longValueExact())
                .containsExactly(503L, 350L, 153L, 0L);
    }

    @Test
    void aTrialIsNeverBilled() {
        assertThat(Rating.of(cycle(true, item("calls", Aggregation.SUM)), Map.of("calls", TALLY)))
                .isEmpty();
    }

    private static Item.Usage item(String code, Aggregation aggregation) {
        return new Item.Usage(
                UUID.randomUUID(), code, "unit", Quantity.ONE, code, aggregation, new Price.PerUnit(Money.of(5, GBP)));
    }

    private static CycleTerms cycle(boolean trial, Item.Usage... items) {
        return new CycleTerms(
                UUID.randomUUID(),
                1,
                null,
                UUID.randomUUID(),
                null,
                trial,
                null,
                null,
                null,
                Money.zero(GBP),
                List.of(items),
                null,
                null);
    }
}
