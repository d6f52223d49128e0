package dev.perennial.plans.clock;

import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.merchant.MerchantClock;
import dev.perennial.contracts.time.Span;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** A request to move a sandbox clock. It never goes backward. */
sealed interface ClockMove {
    /** Leaves a four-digit year for the end of the longest trial and cycle. */
    Instant END_OF_TIME = Instant.parse("9000-01-01T00:00:00Z");

    /** The result's {@code setTo} is the time that was asked for, which can be asked for again. */
    MerchantClock apply(MerchantClock clock, Instant realTime);

    record To(Instant target) implements ClockMove {
        /** A running clock has passed any reading by the time that the reading is sent back. */
        private static final Duration JUST_READ = Duration.ofSeconds(30);

        @Override
        public MerchantClock apply(MerchantClock clock, Instant realTime) {
            var now = clock.at(realTime);
            if (target.isAfter(now)) {
                return clock.movedTo(target, realTime);
            }
            if (target.equals(clock.setTo())
                    || (target.isAfter(clock.setTo()) && target.isAfter(now.minus(JUST_READ)))) {
                return new MerchantClock(clock.running(), clock.offset(), target);
            }
            throw Refusal.invalid("now", "must not be before " + now + ": the clock never goes backward");
        }
    }

    record By(Span distance) implements ClockMove {
        @Override
        public MerchantClock apply(MerchantClock clock, Instant realTime) {
            var now = clock.at(realTime);
            // The rough test comes first, as the exact sum could overflow.
            if (distance.approximately()
                                    .compareTo(
                                            ChronoUnit.MILLENNIA.getDuration().multipliedBy(10))
                            > 0
                    || !distance.after(now).isBefore(END_OF_TIME)) {
                throw Refusal.invalid("advance", "must leave the clock before the year 9000");
            }
            return new To(distance.after(now)).apply(clock, realTime);
        }
    }
}
