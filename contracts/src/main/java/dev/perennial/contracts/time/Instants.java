package dev.perennial.contracts.time;

import java.time.Instant;

public final class Instants {
    private Instants() {}

    public static Instant later(Instant one, Instant other) {
        return one.isAfter(other) ? one : other;
    }

    public static Instant earlier(Instant one, Instant other) {
        return one.isBefore(other) ? one : other;
    }
}
