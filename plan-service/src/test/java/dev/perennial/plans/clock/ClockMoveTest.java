package dev.perennial.plans.clock;

import static dev.perennial.plans.Inputs.assertRefused;
import static dev.perennial.plans.Inputs.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.contracts.merchant.MerchantClock;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClockMoveTest {
    private static final Instant TODAY = Instant.parse("2026-12-01T09:00:00Z");
    private static final MerchantClock STANDING = MerchantClock.standingAt(Instant.parse("2027-01-31T10:00:00Z"));
    private static final MerchantClock RUNNING = new MerchantClock(true, Duration.ZERO, TODAY);

    @ParameterizedTest
    @CsvSource({
        "advance, P1M, 2027-02-28T10:00:00Z",
        "advance, PT1M, 2027-01-31T10:01:00Z",
        "advance, P0D, 2027-01-31T10:00:00Z",
        "now, 2027-01-31T11:00:00+01:00, 2027-01-31T10:00:00Z",
        "now, 2500-01-01T00:00:00Z, 2500-01-01T00:00:00Z"
    })
    void aStandingClockStandsWhereItIsPut(String field, String value, Instant expected) {
        assertThat(move(STANDING, field, value, TODAY)).isEqualTo(MerchantClock.standingAt(expected));
    }

    @ParameterizedTest
    @CsvSource({
        "now, 2027-01-31T09:59:59.999999Z, never goes backward",
        "now, 2027-03-01T00:00:00, offset",
        "advance, -P1D, no sign",
        "advance, P7000Y, year 9000",
        "advance, P999999999Y, year 9000"
    })
    void refusesAnImpossibleMove(String field, String value, String words) {
        assertRefused(() -> move(STANDING, field, value, TODAY), field, words);
    }

    @ParameterizedTest
    @ValueSource(strings = {"{}", "{'now': '2028-01-01T00:00:00Z', 'advance': 'P1D'}"})
    void takesExactlyOneOfNowAndAdvance(String body) {
        assertRefused(() -> ClockReader.read(json(body)), "body", "either now");
    }

    @Test
    void aRunningClockRunsOnFromWhereItIsPutAndTakesThatTimeAgain() {
        var moved = move(RUNNING, "now", "2027-06-01T00:00:00Z", TODAY);
        var anHourOn = TODAY.plus(Duration.ofHours(1));

        assertThat(moved.at(anHourOn)).isEqualTo("2027-06-01T01:00:00Z");
        assertThat(move(moved, "now", "2027-06-01T00:00:00Z", anHourOn)).isEqualTo(moved);
    }

    @Test
    void aRunningClockTakesBackAFreshReadingButNotAnOldOne() {
        var anHourOn = TODAY.plus(Duration.ofHours(1));

        assertThat(move(RUNNING, "now", "2026-12-01T09:59:58Z", anHourOn))
                .isEqualTo(new MerchantClock(true, Duration.ZERO, anHourOn.minusSeconds(2)));
        assertRefused(() -> move(RUNNING, "now", "2026-12-01T09:59:00Z", anHourOn), "now", "backward");
    }

    private static MerchantClock move(MerchantClock clock, String field, String value, Instant realTime) {
        return ClockReader.read(json("{'" + field + "': '" + value + "'}")).apply(clock, realTime);
    }
}
