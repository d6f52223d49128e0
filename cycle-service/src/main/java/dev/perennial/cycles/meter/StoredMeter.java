package dev.perennial.cycles.meter;

import dev.perennial.contracts.merchant.MerchantClock;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A meter as it was read.
 *
 * @param version of its row; it rises with every change, and a write of usage holds only if it has not
 * @param heldUntil when, in real time, the hold on cutoffs that was then in force ends
 */
public record StoredMeter(
        Meter meter, long version, @Nullable Instant heldUntil) {
    public Moment moment(MerchantClock clock, Instant realTime) {
        return Moment.of(clock, realTime, heldUntil != null && heldUntil.isAfter(realTime));
    }
}
