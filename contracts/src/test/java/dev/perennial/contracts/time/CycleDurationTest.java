package dev.perennial.contracts.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.perennial.contracts.Refusal;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CycleDurationTest {
    @ParameterizedTest
    @ValueSource(strings = {"PT1H", "PT60M", "PT3600S", "PT2H", "P1W", "P1M15D", "P10Y", "P120M", "P9Y11M", "P3650D"})
    void anythingFromAnHourToTenYearsIsKeptAsWritten(String text) {
        assertThat(CycleDuration.of(text)).hasToString(text);
    }

    @ParameterizedTest
    @CsvSource({
        "PT59M59S, at least PT1H",
        "P0D, at least PT1H",
        "PT1M, a month is P1M",
        "P10Y1D, at most P10Y",
        "P10YT1S, at most P10Y",
        "P121M, at most P10Y",
        "P3654D, at most P10Y",
        "P999999999Y, at most P10Y",
        "monthly, ISO 8601"
    })
    void theRestIsRefusedWithTheFieldAndTheCause(String text, String cause) {
        assertThatThrownBy(() -> CycleDuration.parse("phases[0].cycle_duration", text))
                .isInstanceOf(Refusal.class)
                .hasMessageContainingAll("phases[0].cycle_duration", cause);
    }

    @ParameterizedTest
    @CsvSource({
        "P1M, month",
        "P12M, year",
        "P18M, 18 months",
        "P14D, 2 weeks",
        "P1M15D, 1 month 15 days",
        "PT90M, 1 hour 30 minutes"
    })
    void readsAsPeopleSayIt(String text, String words) {
        assertThat(CycleDuration.of(text).display()).isEqualTo(words);
    }
}
