package dev.perennial.contracts.order;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.contracts.money.Money;
import dev.perennial.contracts.money.Quantity;
import dev.perennial.contracts.plan.Aggregation;
import dev.perennial.contracts.plan.Item;
import dev.perennial.contracts.plan.Price;
import java.util.Currency;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LineTest {
    private static final Currency GBP = Currency.getInstance("GBP");

    @Test
    void aLineSpellsOutTheTiersThatWereReached() {
        var tiers = List.of(tier("1000", 0), tier("10000", 10), new Price.Tier(null, Money.of(5, GBP)));
        var line = line("1500", "1", new Price.Graduated(tiers));
        assertThat(line.total()).isEqualTo(Money.of(5000, GBP));
        assertThat(line.description()).isEqualTo("Cycle 3: 1,000 at £0.00 + 500 at £0.10");
    }

    @Test
    void aLineNamesThePackageSize() {
        var line = line("1001", "1000", new Price.PerUnit(Money.of(500, GBP)));
        assertThat(line.total()).isEqualTo(Money.of(1000, GBP));
        assertThat(line.description()).isEqualTo("Cycle 3: 1,001 at £5.00 per 1,000");
    }

    @Test
    void manyTiersStillFitADescription() {
        var tiers = IntStream.rangeClosed(1, 100)
                .mapToObj(n -> tier(n + "000", 100))
                .toList();
        assertThat(line("100000", "1", new Price.Graduated(tiers)).description())
                .hasSizeLessThanOrEqualTo(1024);
    }

    private static Line line(String quantity, String packageSize, Price price) {
        var item = new Item.Usage(
                UUID.randomUUID(), "Calls", "call", Quantity.of(packageSize), "calls", Aggregation.SUM, price);
        return Line.priced(Line.Kind.USAGE, UUID.randomUUID(), 3, item, Quantity.of(quantity), price);
    }

    private static Price.Tier tier(String threshold, long each) {
        return new Price.Tier(Quantity.of(threshold), Money.of(each, GBP));
    }
}
