package dev.perennial.platform.data.requests;

import dev.perennial.contracts.Refusal;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** A merchant's requests a second at one replica, with a burst of one second's worth. */
final class RateLimiter {
    private static final long SECOND = TimeUnit.SECONDS.toNanos(1);

    /** For each merchant, the time at which its allowance will be whole again. */
    private final Map<UUID, AtomicLong> wholeAt = new ConcurrentHashMap<>();

    void take(UUID merchant, int perSecond, long nanos) {
        var whole = wholeAt.computeIfAbsent(merchant, first -> new AtomicLong(nanos));
        long cost = SECOND / perSecond;
        long before =
                whole.getAndUpdate(at -> at - nanos + cost > SECOND ? at : nanos + Math.max(0, at - nanos) + cost);
        if (before - nanos + cost > SECOND) {
            throw new Refusal(
                    Refusal.Kind.TOO_MANY,
                    "too_many_requests",
                    "This merchant may send " + perSecond + " requests a second; wait, then send it again");
        }
    }
}
