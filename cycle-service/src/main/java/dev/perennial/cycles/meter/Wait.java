package dev.perennial.cycles.meter;

import java.time.Duration;

/** Why a meter's clock has stopped. */
public enum Wait {
    /** The command's own event nearly always lifts a fence, so it is given time to arrive. */
    FENCE(Duration.ofSeconds(2)),
    RATING(Duration.ZERO);

    private final Duration grace;

    Wait(Duration grace) {
        this.grace = grace;
    }

    long graceSeconds() {
        return grace.toSeconds();
    }
}
