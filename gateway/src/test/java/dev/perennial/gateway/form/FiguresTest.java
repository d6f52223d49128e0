package dev.perennial.gateway.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.perennial.contracts.money.Money;
import dev.perennial.contracts.money.Quantity;
import java.util.Currency;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiguresTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            19.99                 | GBP | 1999
            19,99                 | EUR | 1999
            0.07                  | GBP | 7
            .5                    | GBP | 50
            £12                   | GBP | 1200
            GBP 12                | GBP | 1200
            1,234.50              | GBP | 123450
            1.234,50              | EUR | 123450
            1 234,50              | EUR | 123450
            1,234,567             | JPY | 1234567
            1935                  | JPY | 1935
            1.935                 | KWD | 1935
            0,935                 | KWD | 935
            90071992547409.93     | GBP | 9007199254740993
            """)
    void anAmountIsReadExactly(String typed, Currency currency, long minorUnits) {
        assertThat(Figures.money("Price", typed, currency)).isEqualTo(Money.of(minorUnits, currency));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1,234   | GBP | do you mean 1234 or 1.234?
            1,234   | KWD | do you mean 1234 or 1.234?
            1.200   | EUR | for thousands type 1200
            1.000   | JPY | for thousands type 1000
            0.999   | GBP | GBP has 2 decimals
            19.5    | JPY | JPY has no decimals
            -5      | GBP | must be a number
            1e3     | GBP | must be a number
            $5      | GBP | must be a number
            1,23,4  | GBP | must be a number
            1.234.5 | GBP | must be a number
            ''      | GBP | is required
            """)
    void anUnclearAmountIsQuestioned(String typed, Currency currency, String message) {
        assertThatThrownBy(() -> Figures.money("Price", typed, currency))
                .hasMessageStartingWith("Price ")
                .hasMessageContaining(message);
    }

    @Test
    void aQuantityKeepsEveryDigit() {
        assertThat(Figures.quantity("Quantity", "0.00000000000000000001")).isEqualTo(Quantity.of("1e-20"));
        assertThatThrownBy(() -> Figures.quantity("Quantity", "1" + "0".repeat(20)))
                .hasMessageContaining("20 digits");
    }
}
