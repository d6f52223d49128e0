package dev.perennial.subscriptions.webhook;

import dev.perennial.contracts.event.Event;
import dev.perennial.contracts.event.SubscriptionEvent;
import dev.perennial.platform.data.sql.Tx;
import dev.perennial.platform.data.work.Loop;
import dev.perennial.platform.data.work.Loops;
import dev.perennial.platform.web.Json;
import dev.perennial.subscriptions.subscription.EventWatcher;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClientOptions;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Queues deliveries with the state that they announce, and sends them once that has committed. It holds no transaction while it sends. */
@Startup
@Singleton
class Dispatcher implements EventWatcher {
    static final String ALLOW_PRIVATE = "perennial.webhooks-allow-private";
    static final int MOST_IN_FLIGHT = 2000;

    private static final int EACH_WEBHOOK = 16;
    private static final Duration DEADLINE = Duration.ofSeconds(10);
    private static final Duration LEASE = DEADLINE.multipliedBy(2);

    private final Map<UUID, Integer> inFlight = new ConcurrentHashMap<>();
    private final Queue<Delivery.Attempted> unrecorded = new ConcurrentLinkedQueue<>();
    private final DeliveryQueue queue;
    private final Vault vault;
    private final Courier courier;
    private final Loop loop;

    Dispatcher(
            DeliveryQueue queue,
            Vault vault,
            Vertx vertx,
            Loops loops,
            @ConfigProperty(name = ALLOW_PRIVATE, defaultValue = "false") boolean allowPrivate) {
        this.queue = queue;
        this.vault = vault;
        this.courier = new Courier(
                vertx, new HttpClientOptions(), Resolver.of(vertx), new AddressGuard(allowPrivate), DEADLINE);
        this.loop = loops.add("The webhook sender", Duration.ofSeconds(1), this::step);
    }

    @Override
    public Uni<?> happened(Tx tx, List<Event<SubscriptionEvent>> events) {
        return queue.add(tx, events).invoke(added -> {
            if (added > 0) {
                wakeAfter(tx);
            }
        });
    }

    void wakeAfter(Tx tx) {
        tx.afterCommit(loop::wake);
    }

    /** If recording fails, those deliveries are sent again when their leases run out. */
    private Uni<Boolean> step() {
        var attempts =
                Stream.generate(unrecorded::poll).takeWhile(Objects::nonNull).toList();
        return queue.record(attempts).chain(this::take).map(deliveries -> {
            deliveries.forEach(this::attempt);
            // Each attempt wakes the loop as it ends.
            return false;
        });
    }

    private Uni<List<Delivery>> take() {
        var busy = Map.copyOf(inFlight);
        int room = MOST_IN_FLIGHT
                - busy.values().stream().mapToInt(Integer::intValue).sum();
        return queue.take(busy, EACH_WEBHOOK, room, LEASE);
    }

    private void attempt(Delivery delivery) {
        var webhookId = delivery.webhook().id();
        long began = System.nanoTime();
        inFlight.merge(webhookId, 1, Integer::sum);
        Future.succeededFuture(delivery)
                .compose(this::send)
                .otherwise(failure -> Verdict.unanswered(String.valueOf(failure.getMessage())))
                .onSuccess(verdict -> {
                    var took = Duration.ofNanos(System.nanoTime() - began);
                    unrecorded.add(delivery.attempted(
                            verdict, took, ThreadLocalRandom.current().nextDouble()));
                    inFlight.computeIfPresent(webhookId, (id, count) -> count == 1 ? null : count - 1);
                    loop.wake();
                });
    }

    private Future<Verdict> send(Delivery delivery) {
        var body = Json.write(delivery.notice().payload());
        var now = Instant.now();
        var headers = Map.of(
                "Content-Type", "application/json",
                "User-Agent", "Perennial",
                "Perennial-Delivery-Id", delivery.id().toString(),
                "Revolut-Request-Timestamp", Long.toString(now.toEpochMilli()),
                "Revolut-Signature", vault.open(delivery.webhook()).sign(body, now));
        return courier.post(URI.create(delivery.webhook().url()), headers, body);
    }
}
