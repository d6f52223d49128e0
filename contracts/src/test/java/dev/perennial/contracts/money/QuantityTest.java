package dev.perennial.contracts.money;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuantityTest {
    private static final String SEED = "1001";

    @ParameterizedTest
    @CsvSource({
        "99999999999999999999.99999999999999999999, true",
        "1e19, true",
        "1e-20, true",
        "1.500000000000000000000000, true",
        "0e999999999, true",
        "1e20, false",
        "1e-21, false",
        "1e999999999, false",
        "1e-999999999, false",
        "1e2147483647, false"
    })
    void twentyDigitsFitOnEachSideOfThePoint(BigDecimal number, boolean fits) {
        assertThat(Quantity.fits(number)).isEqualTo(fits);
    }

    @Test
    void arithmeticIsExactAndIgnoresTrailingZeros() {
        assertThat(Quantity.of("0.1").plus(Quantity.of("0.20"))).isEqualTo(Quantity.of("0.300"));
    }

    @Test
    void isWrittenWithoutAnExponent() {
        assertThat(Quantity.of("1.2e4")).hasToString("12000");
        assertThat(Quantity.of("1e-7")).hasToString("0.0000001");
        assertThat(Quantity.of("12000.50").display()).isEqualTo("12,000.5");
    }

    @ParameterizedTest
    @CsvSource({
        "1000, 1000, 1",
        "1001, 1000, 2",
        "0, 1000, 0",
        "1e-20, 1000, 1",
        "1.2, 0.5, 3",
        "1.2, 1, 1.2",
        "1.2, 1.00, 1.2"
    })
    void packagesAreWholeUnlessTheirSizeIsOne(String quantity, String size, String packages) {
        assertThat(Quantity.of(quantity).inPackagesOf(Quantity.of(size))).isEqualTo(Quantity.of(packages));
    }

    @Property(seed = SEED)
    void thePackagesAreTheFewestThatHoldTheQuantity(
            @ForAll @LongRange(max = 1_000_000_000) long hundredths,
            @ForAll @LongRange(min = 101, max = 1_000_000) long sizeInHundredths) {
        var packages = new Quantity(BigDecimal.valueOf(hundredths, 2))
                .inPackagesOf(new Quantity(BigDecimal.valueOf(sizeInHundredths, 2)))
                .value()
                .longValueExact();
        assertThat(packages * sizeInHundredths).isBetween(hundredths, hundredths + sizeInHundredths - 1);
    }
}
