package dev.perennial.launcher.bench;

import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;

/** How many things were done, in how long, and how long each request took. */
final class Sample {
    private final long count;
    private final Duration elapsed;
    private final long[] sortedNanos;

    Sample(long count, Duration elapsed, long... latencyNanos) {
        this.count = count;
        this.elapsed = elapsed;
        this.sortedNanos = Arrays.stream(latencyNanos).sorted().toArray();
    }

    static Duration time(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return Duration.ofNanos(System.nanoTime() - start);
    }

    long count() {
        return count;
    }

    double perSecond() {
        return count * 1e9 / elapsed.toNanos();
    }

    /** For requests that each did several things. */
    Sample times(int things) {
        return new Sample(count * things, elapsed, sortedNanos);
    }

    /** For work that went on after the last answer. */
    Sample plus(Duration more) {
        return new Sample(count, elapsed.plus(more), sortedNanos);
    }

    /** By nearest rank. Empty for work that is not made of requests. */
    Optional<Duration> percentile(int percent) {
        if (sortedNanos.length == 0) {
            return Optional.empty();
        }
        int rank = (int) (((long) sortedNanos.length * percent + 99) / 100);
        return Optional.of(Duration.ofNanos(sortedNanos[rank - 1]));
    }
}
