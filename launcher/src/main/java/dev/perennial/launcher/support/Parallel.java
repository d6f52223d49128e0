package dev.perennial.launcher.support;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;

public final class Parallel {
    private Parallel() {}

    /** Runs each task on a thread of its own. Returns when all are done, or throws as soon as one fails. */
    public static void run(List<Runnable> tasks) {
        var outcome = new CompletableFuture<Boolean>();
        var left = new AtomicInteger(tasks.size());
        if (tasks.isEmpty()) {
            return;
        }
        for (Runnable task : tasks) {
            background("task", () -> {
                try {
                    task.run();
                    if (left.decrementAndGet() == 0) {
                        outcome.complete(true);
                    }
                } catch (RuntimeException | Error e) {
                    outcome.completeExceptionally(e);
                }
            });
        }
        try {
            outcome.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    public static void background(String name, Runnable task) {
        var thread = new Thread(task, name);
        thread.setDaemon(true);
        thread.start();
    }
}
