package dev.perennial.contracts.money;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.Currency;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MoneyTest {
    private static final String SEED = "1935";
    private static final Currency GBP = Currency.getInstance("GBP");

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1935      | GBP | £19.35",
                "1935      | JPY | ¥1,935",
                "1935      | ISK | ISK 1,935",
                "1935      | KWD | KWD 1.935",
                "5         | GBP | £0.05",
                "-123456789 | GBP | -£1,234,567.89"
            })
    void showsInTheCurrencysOwnDecimals(long amount, String currency, String shown) {
        assertThat(Money.of(amount, Currency.getInstance(currency)).display()).isEqualTo(shown);
    }

    @ParameterizedTest
    @CsvSource({"502.5, 503", "501.5, 502", "502.49999999999999999999, 502", "0.5, 1", "0.49, 0"})
    void roundsHalfUp(BigDecimal exact, long rounded) {
        assertThat(Money.rounded(exact, GBP)).isEqualTo(Money.of(rounded, GBP));
    }

    @Test
    void twoCurrenciesAreNeverAdded() {
        assertThatThrownBy(() -> Money.of(1, GBP).plus(Money.of(1, Currency.getInstance("EUR"))))
                .hasMessageContainingAll("GBP", "EUR");
    }

    @Test
    void aSumDoesNotOverflow() {
        var most = Money.of(Long.MAX_VALUE, GBP);
        assertThat(most.plus(most).amount()).hasToString("18446744073709551614");
    }

    @Property(seed = SEED)
    void roundingAgreesWithWholeNumberArithmetic(@ForAll @LongRange(max = Long.MAX_VALUE / 2) long thousandths) {
        assertThat(Money.rounded(BigDecimal.valueOf(thousandths, 3), GBP))
                .isEqualTo(Money.of((thousandths + 500) / 1000, GBP));
    }

    @Property(seed = SEED)
    void subtractingUndoesAddingAndOrderFollowsTheAmounts(@ForAll long first, @ForAll long second) {
        var one = Money.of(first, GBP);
        var other = Money.of(second, GBP);
        assertThat(one.plus(other).minus(other)).isEqualTo(one);
        assertThat(one.exceeds(other)).isEqualTo(first > second);
    }
}
