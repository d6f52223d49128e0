package dev.perennial.contracts.merchant;

import dev.perennial.contracts.time.Instants;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/**
 * A merchant's business time. A running clock is real time plus {@code offset}; a standing one reads {@code setTo}.
 *
 * @param setTo where a sandbox clock was last put: up to there, time was simulated and nothing ran late
 */
public record MerchantClock(boolean running, Duration offset, Instant setTo) {
    public static final MerchantClock REAL = new MerchantClock(true, Duration.ZERO, Instant.EPOCH);

    public static MerchantClock standingAt(Instant now) {
        return new MerchantClock(false, Duration.ZERO, now);
    }

    public Instant at(Instant realTime) {
        return running ? Instants.later(setTo, realTime.plus(offset).truncatedTo(ChronoUnit.MICROS)) : setTo;
    }

    public MerchantClock movedTo(Instant now, Instant realTime) {
        return running
                ? new MerchantClock(true, Duration.between(realTime.truncatedTo(ChronoUnit.MICROS), now), now)
                : standingAt(now);
    }
}
