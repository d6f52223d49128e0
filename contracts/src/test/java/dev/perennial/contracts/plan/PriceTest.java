package dev.perennial.contracts.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.contracts.money.Money;
import dev.perennial.contracts.money.Quantity;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PriceTest {
    private static final String SEED = "12000";
    private static final Price TIERS = new Price.Graduated(List.of(upTo(1000, 0), upTo(10_000, 10), beyond(5)));

    @ParameterizedTest
    @CsvSource({
        "0, 0",
        "1000, 0",
        "1000.04, 0",
        "1000.05, 1",
        "1001, 10",
        "10000, 90000",
        "10001, 90005",
        "12000, 100000"
    })
    void aTierPricesItsOwnPartOfTheQuantity(String quantity, long charge) {
        assertThat(TIERS.of(Quantity.of(quantity), Quantity.ONE)).isEqualTo(gbp(charge));
    }

    @ParameterizedTest
    @CsvSource({"100.5, 5, 1, 503", "0.09, 5, 1, 0", "1001, 500, 1000, 1000", "1000, 500, 1000, 500", "0, 500, 1000, 0"
    })
    void aUnitPriceAppliesToEachPackage(String quantity, long price, String packageSize, long charge) {
        assertThat(new Price.PerUnit(gbp(price)).of(Quantity.of(quantity), Quantity.of(packageSize)))
                .isEqualTo(gbp(charge));
    }

    @Test
    void eachTiersPartIsRoundedUpToPackages() {
        var price = new Price.Graduated(List.of(upTo(150, 10), beyond(1)));
        assertThat(price.of(Quantity.of("151"), Quantity.of("100"))).isEqualTo(gbp(2 * 10 + 1));
    }

    @Test
    void theChargeIsRoundedOnceAndNotTierByTier() {
        var price = new Price.Graduated(List.of(new Price.Tier(Quantity.of("0.5"), gbp(1)), beyond(1)));
        assertThat(price.of(Quantity.ONE, Quantity.ONE)).isEqualTo(gbp(1));
    }

    @Test
    void theLargestQuantityInTheSmallestPackagesIsPricedExactly() {
        var charge = new Price.PerUnit(gbp(1_000_000)).of(Quantity.of("1e19"), Quantity.of("1e-20"));
        assertThat(charge.amount()).isEqualTo(BigInteger.TEN.pow(45));
    }

    @Property(seed = SEED)
    void tiersCostWhatPricingEachUnitAloneCosts(
            @ForAll("tiers") List<Price.Tier> tiers, @ForAll @IntRange(max = 250) int units) {
        long charge = IntStream.rangeClosed(1, units)
                .mapToObj(unit -> tiers.stream()
                        .filter(tier -> tier.upTo() == null
                                || unit <= tier.upTo().value().intValueExact())
                        .findFirst()
                        .orElseThrow())
                .mapToLong(tier -> tier.each().amount().longValueExact())
                .sum();
        assertThat(new Price.Graduated(tiers).of(Quantity.of(String.valueOf(units)), Quantity.ONE))
                .isEqualTo(gbp(charge));
    }

    @Property(seed = SEED)
    void thePartsAddUpToTheQuantity(@ForAll("tiers") List<Price.Tier> tiers, @ForAll("quantities") Quantity quantity) {
        var parts = new Price.Graduated(tiers).parts(quantity);
        assertThat(parts.stream().map(Price.Part::quantity).reduce(Quantity::plus))
                .contains(quantity);
    }

    @Property(seed = SEED)
    void usingMoreNeverCostsLess(
            @ForAll("tiers") List<Price.Tier> tiers,
            @ForAll("quantities") Quantity quantity,
            @ForAll("quantities") Quantity more,
            @ForAll @IntRange(min = 1, max = 30) int packageSize) {
        var price = new Price.Graduated(tiers);
        var size = Quantity.of(String.valueOf(packageSize));
        assertThat(price.of(quantity.plus(more), size).amount())
                .isGreaterThanOrEqualTo(price.of(quantity, size).amount());
    }

    @Provide
    Arbitrary<List<Price.Tier>> tiers() {
        var thresholds = Arbitraries.integers().between(1, 200).set().ofMaxSize(5);
        var prices = Arbitraries.longs().between(0, 500).list().ofSize(6);
        return Combinators.combine(thresholds, prices).as((limits, each) -> {
            var tiers = new ArrayList<Price.Tier>();
            new TreeSet<>(limits).forEach(limit -> tiers.add(upTo(limit, each.get(tiers.size()))));
            tiers.add(beyond(each.get(5)));
            return tiers;
        });
    }

    @Provide
    Arbitrary<Quantity> quantities() {
        return Arbitraries.bigDecimals()
                .between(BigDecimal.ZERO, BigDecimal.valueOf(300))
                .ofScale(3)
                .map(Quantity::new);
    }

    private static Price.Tier upTo(int threshold, long each) {
        return new Price.Tier(new Quantity(BigDecimal.valueOf(threshold)), gbp(each));
    }

    private static Price.Tier beyond(long each) {
        return new Price.Tier(null, gbp(each));
    }

    private static Money gbp(long pence) {
        return Money.of(pence, Currency.getInstance("GBP"));
    }
}
