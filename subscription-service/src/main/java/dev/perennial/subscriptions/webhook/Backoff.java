package dev.perennial.subscriptions.webhook;

import dev.perennial.contracts.time.Instants;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** When a delivery that failed is tried again. */
final class Backoff {
    private static final Duration PATIENCE = Duration.ofDays(3);
    private static final Duration LONGEST_WAIT = Duration.ofHours(1);

    private Backoff() {}

    /**
     * The wait doubles from two seconds, and the last try is made as patience runs out. Empty after that one.
     *
     * @param luck from 0 to 1; takes up to a fifth off the wait, so that what failed together does not return together
     */
    static Optional<Instant> next(Instant queuedAt, int failures, Instant now, double luck) {
        var last = queuedAt.plus(PATIENCE);
        if (!now.isBefore(last)) {
            return Optional.empty();
        }
        long wait = Math.min(1000L << Math.min(failures, 20), LONGEST_WAIT.toMillis());
        return Optional.of(Instants.earlier(now.plusMillis(Math.round(wait * (1 - luck / 5))), last));
    }
}
