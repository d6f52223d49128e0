package dev.perennial.subscriptions.stripe;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.contracts.money.Money;
import dev.perennial.subscriptions.order.Chargeable;
import java.math.BigInteger;
import java.util.Currency;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StripeUnitsTest {
    @ParameterizedTest
    @CsvSource({
        "GBP, 1935, 1935",
        "JPY, 1935, 1935",
        "HUF, 19350, 19350",
        "ISK, 5, 500",
        "MGA, 193500, 1935",
        "KWD, 5120, 5120",
        "USD, 999999999999, 999999999999",
        "MGA, 193501,",
        "KWD, 5124,",
        "UGX, 5000,",
        "IQD, 5000,",
        "USD, 1000000000000,",
        "ISK, 10000000000,",
        "GBP, 99999999999999999999999,"
    })
    void aSumIsConvertedExactlyOrNotAtAll(String code, BigInteger minorUnits, @Nullable Long expected) {
        assertThat(StripeUnits.amount(new Money(minorUnits, Currency.getInstance(code))))
                .isEqualTo(Optional.ofNullable(expected));
    }

    @ParameterizedTest
    @CsvSource({"GBP, 30, 1", "USD, 50, 1", "JPY, 50, 1", "HUF, 17500, 1", "ISK, 1, 1", "MGA, 100, 100", "KWD, 10, 10"})
    void minimumsAndStepsAreInMinorUnits(String code, long minimum, long step) {
        assertThat(StripeUnits.chargeable(Currency.getInstance(code))).contains(new Chargeable(minimum, step));
    }

    @Test
    void onlyKronurAndAriaryAreCountedDifferentlyFromIso4217() {
        var differing = Currency.getAvailableCurrencies().stream()
                .filter(currency -> StripeUnits.amount(Money.of(1000, currency))
                        .filter(sent -> sent != 1000)
                        .isPresent())
                .map(Currency::getCurrencyCode);

        assertThat(differing).containsExactlyInAnyOrder("ISK", "MGA");
    }
}
