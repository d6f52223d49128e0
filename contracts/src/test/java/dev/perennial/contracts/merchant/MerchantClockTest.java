package dev.perennial.contracts.merchant;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.api.Test;

class MerchantClockTest {
    private static final Instant REAL = Instant.parse("2027-01-01T00:00:00.123456789Z");
    private static final Instant JUNE = Instant.parse("2027-06-01T00:00:00Z");

    @Test
    void realTimeIsReadToTheMicrosecond() {
        assertThat(MerchantClock.REAL.at(REAL)).isEqualTo("2027-01-01T00:00:00.123456Z");
    }

    @Test
    void aStandingClockStandsWhereverItIsPut() {
        assertThat(MerchantClock.standingAt(REAL).movedTo(JUNE, REAL).at(REAL.plusSeconds(90)))
                .isEqualTo(JUNE);
    }

    @Test
    void aRunningClockRunsOnFromWhereItWasPut() {
        assertThat(MerchantClock.REAL.movedTo(JUNE, REAL).at(REAL.plusSeconds(90)))
                .isEqualTo(JUNE.plusSeconds(90));
    }

    @Test
    void aReplicaWhoseClockLagsNeverReadsATimeBeforeTheMove() {
        assertThat(MerchantClock.REAL.movedTo(JUNE, REAL).at(REAL.minusSeconds(2)))
                .isEqualTo(JUNE);
    }
}
