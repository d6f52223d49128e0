package dev.perennial.system.guarantees;

import static dev.perennial.system.story.Plans.*;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.perennial.launcher.support.Waiting;
import dev.perennial.system.story.Answer;
import dev.perennial.system.story.AtOnce;
import dev.perennial.system.story.Json;
import dev.perennial.system.story.Merchant;
import dev.perennial.system.story.Perennial;
import dev.perennial.system.story.Subscription;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** A merchant who reports usage, signs customers up and goes from month to month, sends again whatever gets no answer, and keeps count. */
final class Traffic {
    private static final long FEE = 10_00;
    private static final int SUBSCRIPTIONS = 24;
    private static final Duration PATIENCE = Duration.ofMinutes(3);
    private static final OffsetDateTime START = OffsetDateTime.parse("2027-01-01T00:00:00Z");

    private final Merchant merchant;
    private final Json signUp;
    private final List<Json> subscriptions = new CopyOnWriteArrayList<>();
    private final Map<String, Long> acknowledged = new ConcurrentHashMap<>();
    private final AtomicInteger months = new AtomicInteger();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<CompletableFuture<Void>> workers;
    private volatile boolean stopping;

    Traffic(Perennial perennial) {
        merchant = perennial.merchantAt(START.toInstant().toString());
        var plan = merchant.variation(monthly(gbp(FEE)).with(calls(1)));
        var slow = merchant.subscribe(plan);
        var unheard = merchant.subscribe(plan);
        // A slow card keeps charges in flight for most of the time.
        slow.cardOutcome("latency_ms", 300);
        unheard.cardOutcome("lose_replies", 8);
        signUp = Json.object(
                "plan_variation_id",
                plan,
                "customer_id",
                slow.customerId(),
                "payment_method_id",
                slow.paymentMethodId());
        subscriptions.addAll(List.of(slow.created(), unheard.created()));
        subscriptions.addAll(AtOnce.times(
                SUBSCRIPTIONS, () -> merchant.post("/api/subscriptions", signUp).expect(201)));
        workers = List.of(
                repeat(this::nextMonth, 200),
                repeat(this::signUp, 3000),
                repeat(reporter(new SplittableRandom(1)), 25),
                repeat(reporter(new SplittableRandom(2)), 25));
    }

    /** A whole month's renewals must be ordered and paid within the limit. */
    void expectBillingWithin(Duration limit) {
        int before = months.get();
        await("billing").atMost(limit).until(() -> {
            workers.stream().filter(CompletableFuture::isDone).forEach(CompletableFuture::join);
            return months.get() > before;
        });
    }

    void stop() {
        stopping = true;
        threads.shutdown();
    }

    /** Ends every subscription, and compares the provider's ledger with its own count. */
    void expectEverythingBilledOnce() {
        stop();
        workers.forEach(CompletableFuture::join);
        var stored = merchant.all("/api/subscriptions?limit=500", "subscriptions");
        assertThat(stored)
                .extracting(Json::id)
                .containsExactlyInAnyOrderElementsOf(
                        subscriptions.stream().map(Json::id).toList());
        var usages = merchant.all("/api/subscription-usages?limit=500", "subscription_usages");
        assertThat(usages.stream().collect(toMap(Json::id, usage -> usage.number("quantity"))))
                .isNotEmpty()
                .isEqualTo(acknowledged);

        stored.forEach(subscription -> merchant.post("/api/subscriptions/" + subscription.id() + "/cancel")
                .expect(204));
        merchant.travelTo(month(months.get() + 2));
        await("the last payments")
                .atMost(PATIENCE)
                .until(() -> merchant.get("/api/orders?state=pending")
                        .ok()
                        .list("orders")
                        .isEmpty());
        merchant.settle();

        long cycles = stored.stream()
                .mapToLong(subscription -> months.get() + 1L - monthOf(subscription.instant("created_at")))
                .sum();
        // What was reported ahead, for the cycle that the cancel kept from starting, is not billed.
        long units = usages.stream()
                .filter(usage -> monthOf(usage.instant("usage_date")) <= months.get())
                .mapToLong(usage -> usage.number("quantity"))
                .sum();
        var ledger = merchant.all("/sandbox/charges?limit=500", "charges");
        assertThat(ledger).extracting(charge -> charge.text("order_id")).doesNotHaveDuplicates();
        assertThat(ledger.stream().mapToLong(charge -> charge.number("amount")).sum())
                .isEqualTo(cycles * FEE + units);
        System.out.println("Billed once each: " + cycles + " cycles and " + usages.size() + " usage records, in "
                + ledger.size() + " charges");
    }

    private void nextMonth() {
        persistently(() -> merchant.post("/sandbox/clock", Json.object("now", month(months.get() + 1))))
                .expect(200);
        months.incrementAndGet();
    }

    private void signUp() {
        var keyed = merchant.keyed(UUID.randomUUID().toString());
        subscriptions.add(
                persistently(() -> keyed.post("/api/subscriptions", signUp)).expect(201));
    }

    /** Half of the records are for the month that is about to be cut off, and half for the next. */
    private Runnable reporter(SplittableRandom random) {
        return () -> {
            long quantity = 1L + random.nextInt(999);
            var usage = new Subscription(merchant, subscriptions.get(random.nextInt(SUBSCRIPTIONS)))
                    .usage(month(months.get() + random.nextInt(2)).toString(), quantity, CALLS);
            var keyed = merchant.keyed(UUID.randomUUID().toString());
            var answer = persistently(() -> keyed.post("/api/subscription-usages", usage));
            if (answer.status() != 422) {
                acknowledged.put(answer.expect(201).id(), quantity);
            }
        };
    }

    /** Just past the cutoff of the month before. */
    private static Instant month(int number) {
        return START.plusMonths(number).plusHours(13).toInstant();
    }

    private static long monthOf(Instant time) {
        return ChronoUnit.MONTHS.between(START, time.atOffset(ZoneOffset.UTC));
    }

    private static Answer persistently(Supplier<Answer> request) {
        return await().atMost(PATIENCE)
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(250))
                .ignoreExceptionsInstanceOf(UncheckedIOException.class)
                .until(request::get, answer -> answer.status() != 503);
    }

    private CompletableFuture<Void> repeat(Runnable work, long pauseMillis) {
        return CompletableFuture.runAsync(
                () -> {
                    while (!stopping) {
                        work.run();
                        Waiting.pause(Duration.ofMillis(pauseMillis));
                    }
                },
                threads);
    }
}
