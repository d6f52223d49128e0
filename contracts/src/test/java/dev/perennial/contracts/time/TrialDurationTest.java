package dev.perennial.contracts.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.perennial.contracts.Refusal;
import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrialDurationTest {
    @ParameterizedTest
    @CsvSource({"P0D, 2027-06-15T09:00:00Z", "P30D, 2027-07-15T09:00:00Z", "P3650D, 2037-06-12T09:00:00Z"})
    void aTrialLastsWholeDays(String text, Instant end) {
        assertThat(TrialDuration.parse("trial_duration", text).after(Instant.parse("2027-06-15T09:00:00Z")))
                .isEqualTo(end);
    }

    @ParameterizedTest
    @ValueSource(strings = {"P3651D", "P1W", "P1M", "PT24H", "P-1D", "P1.5D", "14", "", "P99999999999D"})
    void anythingElseIsRefused(String text) {
        assertThatThrownBy(() -> TrialDuration.parse("trial_duration", text))
                .isInstanceOf(Refusal.class)
                .hasMessageContainingAll("trial_duration", "P3650D");
    }
}
