package dev.perennial.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.launcher.support.Waiting;
import dev.perennial.system.story.Answer;
import dev.perennial.system.story.Json;
import dev.perennial.system.story.Plans;
import dev.perennial.system.story.Subscription;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** Clients that read and write in all three services, and never retry. */
final class Traffic {
    private static final int CLIENTS = 3;
    private static final int MOST_ROUNDS = 20_000;

    final AtomicInteger unitsReported = new AtomicInteger();

    private final Queue<String> failures = new ConcurrentLinkedQueue<>();
    private final ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
    private volatile boolean stopping;

    Traffic(Subscription subscription, String usageDate) {
        var merchant = subscription.merchant();
        for (int client = 0; client < CLIENTS; client++) {
            clients.execute(() -> {
                for (int round = 0; round < MOST_ROUNDS && !stopping; round++) {
                    var unique = UUID.randomUUID().toString();
                    send(() -> merchant.get("/api/subscription-plans"));
                    send(() -> merchant.get(subscription.path()));
                    send(() -> merchant.post("/api/customers", Json.object("email", unique + "@example.com")));
                    send(() -> merchant.keyed(unique)
                            .post("/api/subscription-usages", subscription.usage(usageDate, 1, Plans.CALLS)));
                    unitsReported.incrementAndGet();
                    // Leaves some of the processor to the replicas that are starting.
                    Waiting.pause(Duration.ofMillis(100));
                }
            });
        }
    }

    private void send(Supplier<Answer> request) {
        try {
            request.get().ok();
        } catch (RuntimeException | AssertionError failure) {
            failures.add(failure.toString());
        }
    }

    /** Gives the requests that failed. */
    List<String> stop() throws InterruptedException {
        stopping = true;
        clients.shutdown();
        assertThat(clients.awaitTermination(Cluster.PATIENCE.toSeconds(), TimeUnit.SECONDS))
                .isTrue();
        return List.copyOf(failures);
    }
}
