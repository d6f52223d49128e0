package dev.perennial.launcher.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class TargetTest {
    private static final Baselines BASELINES = new Baselines(5_000, 50_000);

    /** A second's work, whose requests took 1, 2, ... 100 times the step. */
    private static Sample second(long count, long stepMicros) {
        return new Sample(
                count,
                Duration.ofSeconds(1),
                LongStream.rangeClosed(1, 100)
                        .map(n -> (101 - n) * stepMicros * 1000)
                        .toArray());
    }

    @Test
    void percentilesAreByNearestRank() {
        assertThat(second(1, 1000).percentile(50)).contains(Duration.ofMillis(50));
        assertThat(second(1, 1000).percentile(99)).contains(Duration.ofMillis(99));
    }

    @Test
    void usageMustBeBothFastAndPrompt() {
        assertThat(Target.USAGE.met(second(5_000, 500), BASELINES)).isTrue();
        assertThat(Target.USAGE.met(second(4_999, 500), BASELINES)).isFalse();
        assertThat(Target.USAGE.met(second(9_000, 510), BASELINES)).isFalse();
    }

    @Test
    void batchesAreSetAgainstBaselineB() {
        assertThat(Target.BATCH.ratio(second(20, 500).times(1_000), BASELINES)).isEqualTo(0.4);
    }
}
