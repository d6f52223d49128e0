package dev.perennial.subscriptions.webhook;

import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A notice on its way to one webhook, as a replica has taken it up.
 *
 * @param lease until when it is this replica's
 * @param takenAt on the database's clock, like every time that the next attempt is reckoned from
 */
record Delivery(
        UUID id, Webhook webhook, Notice notice, Instant queuedAt, int failures, Instant takenAt, Instant lease) {
    /** The next attempt is absent unless the state is pending. */
    record Attempted(
            Delivery delivery,
            Verdict verdict,
            DeliveryState state,
            @Nullable Instant nextAttemptAt) {}

    Attempted attempted(Verdict verdict, Duration took, double luck) {
        if (verdict.acknowledged()) {
            return new Attempted(this, verdict, DeliveryState.DELIVERED, null);
        }
        return Backoff.next(queuedAt, failures + 1, takenAt.plus(took), luck)
                .map(next -> new Attempted(this, verdict, DeliveryState.PENDING, next))
                .orElseGet(() -> new Attempted(this, verdict, DeliveryState.FAILED, null));
    }
}
