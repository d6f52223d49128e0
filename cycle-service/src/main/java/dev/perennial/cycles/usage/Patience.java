package dev.perennial.cycles.usage;

import dev.perennial.contracts.Refusal;
import dev.perennial.platform.data.sql.Unis;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.function.Function;

/** How long a write keeps trying while its meter is busy. */
public record Patience(int tries) {
    public static final Patience FRESH = new Patience(0);
    private static final int MOST_TRIES = 30;
    private static final long LONGEST_PAUSE_MILLIS = 400;

    public boolean exhausted() {
        return tries >= MOST_TRIES;
    }

    public static Refusal ranOut() {
        return Refusal.unavailable("The subscription's cycles are being changed");
    }

    /** The first try again is at once; all of them take about ten seconds. */
    public <T> Uni<T> tryAgain(Function<Patience, Uni<T>> work) {
        if (exhausted()) {
            return Uni.createFrom().failure(ranOut());
        }
        var pause =
                tries == 0 ? Unis.done() : Unis.pause(Duration.ofMillis(Math.min(2L << tries, LONGEST_PAUSE_MILLIS)));
        return pause.chain(() -> work.apply(new Patience(tries + 1)));
    }
}
