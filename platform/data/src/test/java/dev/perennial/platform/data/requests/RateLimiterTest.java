package dev.perennial.platform.data.requests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.perennial.contracts.Refusal;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RateLimiterTest {
    private final RateLimiter limiter = new RateLimiter();

    private long letIn(UUID merchant, long millis) {
        return IntStream.range(0, 50)
                .filter(request -> catchThrowableOfType(
                                Refusal.class, () -> limiter.take(merchant, 10, TimeUnit.MILLISECONDS.toNanos(millis)))
                        == null)
                .count();
    }

    @Test
    void aSecondsWorthComesAtOnceAndThenAtTheRate() {
        var merchant = new UUID(0, 1);

        assertThat(letIn(merchant, 0)).isEqualTo(10);
        assertThat(letIn(merchant, 300)).isEqualTo(3);
        assertThat(letIn(new UUID(0, 2), 300)).isEqualTo(10);
        assertThat(letIn(merchant, 60_000)).isEqualTo(10);
    }
}
