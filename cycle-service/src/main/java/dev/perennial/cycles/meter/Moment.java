package dev.perennial.cycles.meter;

import dev.perennial.contracts.merchant.MerchantClock;
import java.time.Instant;

/**
 * A reading of a merchant's clock.
 *
 * @param cutoffsThrough cutoffs up to here have passed; earlier than {@code now} only while the operator holds them
 */
public record Moment(Instant now, Instant cutoffsThrough) {
    public static Moment at(Instant now) {
        return new Moment(now, now);
    }

    /** A standing clock has no outages, and time that a sandbox clock skipped was never lived through. */
    public static Moment of(MerchantClock clock, Instant realTime, boolean cutoffsHeld) {
        var now = clock.at(realTime);
        return new Moment(now, cutoffsHeld && clock.running() ? clock.setTo() : now);
    }

    boolean reached(Milestone milestone) {
        return !milestone.time().isAfter(milestone.kind() == Milestone.Kind.CUTOFF ? cutoffsThrough : now);
    }
}
