package dev.perennial.subscriptions.webhook;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class BackoffTest {
    private static final Instant QUEUED = Instant.parse("2027-01-01T00:00:00Z");

    private static List<Long> secondsOfEachAttempt(double luck) {
        var attempts = new ArrayList<Long>();
        for (var at = Optional.of(QUEUED); at.isPresent(); at = Backoff.next(QUEUED, attempts.size(), at.get(), luck)) {
            attempts.add(Duration.between(QUEUED, at.get()).toSeconds());
        }
        return attempts;
    }

    @Test
    void theWaitDoublesUpToAnHour() {
        var attempts = secondsOfEachAttempt(0);
        assertThat(attempts).startsWith(0L, 2L, 6L, 14L, 30L);
        assertThat(attempts.subList(11, 14)).containsExactly(4094L, 4094L + 3600, 4094L + 7200);
    }

    @Test
    void theLastAttemptIsAfterThreeDays() {
        assertThat(secondsOfEachAttempt(0)).endsWith(3 * 86_400L);
        assertThat(secondsOfEachAttempt(1)).endsWith(3 * 86_400L);
    }

    @Test
    void luckTakesAtMostAFifthOffTheWait() {
        assertThat(Backoff.next(QUEUED, 70, QUEUED, 1)).contains(QUEUED.plusSeconds(48 * 60));
    }
}
