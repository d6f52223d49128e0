package dev.perennial.launcher.bench;

import java.time.Duration;

/**
 * How big the benchmark is.
 *
 * @param metered the subscriptions that usage is spread over
 * @param due the subscriptions that renew at one instant
 * @param records the usage records of the one large cycle
 * @param window how long a rate is measured for
 */
record Size(int metered, int due, int records, Duration window, Duration longestWarmUp) {
    static final Size FULL = new Size(1_000, 20_000, 1_000_000, Duration.ofSeconds(15), Duration.ofSeconds(90));
    static final Size QUICK = new Size(200, 600, 20_000, Duration.ofSeconds(2), Duration.ofSeconds(2));

    Size times(int scale) {
        return new Size(metered, due * scale, records * scale, window, longestWarmUp);
    }
}
