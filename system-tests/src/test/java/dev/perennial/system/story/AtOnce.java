package dev.perennial.system.story;

import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import java.util.function.Supplier;

/** Runs calls side by side, released at one moment. */
public final class AtOnce {
    private AtOnce() {}

    public static <T> List<T> times(int count, Supplier<T> call) {
        return run(Collections.nCopies(count, call));
    }

    /** The results are in the order of the calls. */
    public static <T> List<T> run(List<Supplier<T>> calls) {
        var threads = Executors.newFixedThreadPool(calls.size());
        var gate = new Phaser(calls.size());
        try {
            var running = calls.stream()
                    .map(call -> CompletableFuture.supplyAsync(
                            () -> {
                                gate.arriveAndAwaitAdvance();
                                return call.get();
                            },
                            threads))
                    .toList();
            return running.stream().map(CompletableFuture::join).toList();
        } finally {
            threads.shutdown();
        }
    }
}
