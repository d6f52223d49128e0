package dev.perennial.cycles.meter;

import static org.assertj.core.api.Assertions.assertThat;

import io.smallrye.mutiny.Uni;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class PaceTest {
    private static final UUID MERCHANT = new UUID(0, 1);
    private static final Pace.Batch FOUR =
            new Pace.Batch(Map.of(new UUID(1, 1), 1L, new UUID(1, 2), 1L, new UUID(1, 3), 1L, new UUID(1, 4), 1L));

    private int pauses;
    private int answeredInAPause;
    private final Pace pace = new Pace(
            batch -> Uni.createFrom().item(pauses * answeredInAPause),
            Uni.createFrom().item(() -> ++pauses));

    @Test
    void aBurstRunsAheadSoFarAndThenWaitsForMostOfItsOldestBatch() {
        answeredInAPause = 1;

        announce(Pace.BATCHES_AHEAD);
        assertThat(pauses).isZero();

        announce(1);
        assertThat(pauses).isEqualTo(3);
    }

    @Test
    void withNoAnswersEachBatchStillGoes() {
        announce(Pace.BATCHES_AHEAD + 2);

        assertThat(pauses).isEqualTo(2 * Pace.MOST_PAUSES);
    }

    @Test
    void oneMerchantsBurstDoesNotSlowAnother() {
        announce(Pace.BATCHES_AHEAD);

        pace.next(new UUID(0, 2)).await().indefinitely();

        assertThat(pauses).isZero();
    }

    private void announce(int batches) {
        for (int sent = 0; sent < batches; sent++) {
            pace.next(MERCHANT).await().indefinitely();
            pace.announced(MERCHANT, FOUR);
        }
    }
}
