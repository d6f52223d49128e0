package dev.perennial.cycles.meter;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.perennial.platform.data.sql.Unis;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.Map;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;

/**
 * Keeps a merchant's burst waiting in the meters table, where other merchants can pass it, and not in Kafka, where they
 * cannot. It only ever delays a batch, and briefly, so the timer goes on while subscription-service is away.
 */
final class Pace {
    static final int BATCHES_AHEAD = 12;
    static final int MOST_PAUSES = 5;

    /** The revision that each meter of a batch had when it announced what was due. */
    record Batch(Map<UUID, Long> revisions) {}

    private final Cache<UUID, Queue<Batch>> bursts = Caffeine.newBuilder()
            .expireAfterAccess(Duration.ofSeconds(10))
            .executor(Runnable::run)
            .build();
    private final Function<Batch, Uni<Integer>> revisedSince;
    private final Uni<?> pause;

    /** @param revisedSince how many of a batch have had a newer schedule, which is subscription-service's reply */
    Pace(Function<Batch, Uni<Integer>> revisedSince, Uni<?> pause) {
        this.revisedSince = revisedSince;
        this.pause = pause;
    }

    void announced(UUID merchantId, Batch batch) {
        bursts.get(merchantId, first -> new ConcurrentLinkedQueue<>()).add(batch);
    }

    /** Completes when the merchant's next batch may go. */
    Uni<?> next(UUID merchantId) {
        var burst = bursts.getIfPresent(merchantId);
        return burst == null || burst.size() < BATCHES_AHEAD
                ? Unis.done()
                : mostlyAnswered(burst.remove(), MOST_PAUSES);
    }

    /** Not every announcement changes a schedule, and a subscription may be parked. */
    private Uni<?> mostlyAnswered(Batch batch, int pausesLeft) {
        if (pausesLeft == 0) {
            return Unis.done();
        }
        return revisedSince
                .apply(batch)
                .call(revised -> 4 * revised >= 3 * batch.revisions().size()
                        ? Unis.done()
                        : pause.call(() -> mostlyAnswered(batch, pausesLeft - 1)));
    }
}
