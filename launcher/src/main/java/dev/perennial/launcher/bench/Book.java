package dev.perennial.launcher.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.perennial.launcher.api.Api;
import dev.perennial.launcher.api.MerchantKeys;
import dev.perennial.launcher.api.Usage;
import dev.perennial.launcher.stack.Instance;
import dev.perennial.launcher.stack.Service;
import dev.perennial.launcher.support.Failure;
import dev.perennial.launcher.support.Json;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.function.LongPredicate;
import java.util.stream.Stream;

/** A sandbox merchant with monthly, metered subscriptions. It keeps its own count of what they owe. */
final class Book {
    static final int CONNECTIONS = 64;
    static final int BATCH = 1_000;

    private static final int BATCH_CONNECTIONS = 4;
    private static final int CUSTOMERS = 100;
    private static final long FEE = 1_000;
    private static final long UNIT_PRICE = 2;
    private static final String CODE = "calls";
    private static final Instant START = Instant.parse("2027-01-01T00:00:00Z");
    private static final Duration CUTOFF = Duration.ofHours(12);

    private final Instance instance;
    private final MerchantKeys merchant;
    private final Api api;
    private final String variation;
    private final Consumer<String> progress;
    private final List<Card> cards = new ArrayList<>();
    private final List<String> subscriptions = new ArrayList<>();
    private Instant now = START;
    private int months;
    private long records;

    private record Card(String customerId, String id) {}

    Book(Instance instance, Consumer<String> progress) {
        this.instance = instance;
        this.progress = progress;
        merchant = Api.admin(instance).createSandbox("Benchmark", START);
        api = Api.of(instance, merchant);
        String plan = """
                {"name": "Benchmark", "variations": [{"phases": [{
                  "ordinal": 1, "cycle_duration": "P1M", "amount": %s, "currency": "GBP",
                  "subscription_items": [{"type": "usage", "name": "Calls", "unit": "call", "code": "%s",
                    "usage_aggregation_method": "sum", "amount": %s, "currency": "GBP"}]}]}]}""".formatted(FEE, CODE, UNIT_PRICE);
        variation = api.post("/api/subscription-plans", Json.parse(plan))
                .at("/variations/0/id")
                .asText();
    }

    Api api() {
        return api;
    }

    int size() {
        return subscriptions.size();
    }

    /** Subscribes until there are that many, all paid. The sample is of those made with a saved card. */
    Sample growTo(int total) {
        while (cards.size() < Math.min(CUSTOMERS, total)) {
            addCustomer();
        }
        int missing = total - size();
        Sample created = load(
                        CONNECTIONS,
                        n -> Call.post("/api/subscriptions", subscribe(cards.get((int) (n % cards.size())))))
                .reading(body -> subscriptions.add(Json.parse(body).path("id").asText()))
                .runWhile(upTo(missing, 1, "subscriptions"));
        Duration paying = Sample.time(() -> api.travelTo(now));
        if (!api.get("/api/subscriptions?state=pending&limit=1")
                .path("subscriptions")
                .isEmpty()) {
            throw new Failure("A subscription with a saved card was left unpaid.");
        }
        return created.plus(paying);
    }

    /** A card is saved by paying for a first subscription. */
    private void addCustomer() {
        String customer = api.post("/api/customers", Json.object().put("email", "bench" + size() + "@example.com"))
                .path("id")
                .asText();
        JsonNode first = api.post("/api/subscriptions", subscription(customer));
        api.pay(first.path("setup_order_id").asText(), Api.GOOD_CARD);
        String id = first.path("id").asText();
        cards.add(new Card(
                customer,
                api.get("/api/subscriptions/" + id).path("payment_method_id").asText()));
        subscriptions.add(id);
    }

    private String subscribe(Card card) {
        return subscription(card.customerId())
                .put("payment_method_id", card.id())
                .toString();
    }

    private ObjectNode subscription(String customer) {
        return Json.object().put("plan_variation_id", variation).put("customer_id", customer);
    }

    void slowProvider(Duration latency) {
        for (Card card : cards) {
            api.post(
                    "/sandbox/payment-methods/" + card.id() + "/outcome",
                    Json.object().putNull("decline_reason").put("latency_ms", latency.toMillis()));
        }
    }

    Load reads(int connections) {
        var random = new SplittableRandom(1);
        return load(connections, n -> Call.get("/api/subscriptions/" + subscriptions.get(random.nextInt(size()))));
    }

    /** Over the first so many subscriptions. */
    Load singleUsage(int spread) {
        return load(CONNECTIONS, n -> Call.post(Usage.PATH, nextUsage(spread).json()));
    }

    Load batchedUsage(int spread) {
        return load(BATCH_CONNECTIONS, n -> {
                    var usages = Stream.generate(() -> nextUsage(spread)).limit(BATCH);
                    return Call.post(Usage.BATCH_PATH, Usage.batchJson(usages.toList()));
                })
                .reading(Usage::requireAccepted);
    }

    Sample meter(long count, int spread) {
        return batchedUsage(spread)
                .runWhile(upTo((count + BATCH - 1) / BATCH, BATCH, "usage records"))
                .times(BATCH);
    }

    private Usage nextUsage(int spread) {
        return new Usage(subscriptions.get((int) (records++ % spread)), CODE, now, 1);
    }

    /** Moves the clock past so many cycle ends and the last one's cutoff, which answers when every order is paid. */
    Duration renew(int cycles) {
        months += cycles;
        now = START.atOffset(ZoneOffset.UTC).plusMonths(months).toInstant().plus(CUTOFF);
        return Sample.time(() -> api.travelTo(now));
    }

    /** A rate counts only if the provider took exactly what was owed. To be called straight after a renewal. */
    void requireAllPaid() {
        long owed = FEE * size() * (months + 1) + UNIT_PRICE * records;
        long taken = api.rows("/sandbox/charges?limit=500", "charges")
                .mapToLong(charge -> charge.path("amount").asLong())
                .sum();
        if (taken != owed) {
            throw new Failure("The sandbox provider took " + taken + " pence where " + owed + " were owed.");
        }
    }

    private LongPredicate upTo(long requests, int each, String what) {
        var lastTold = new AtomicLong(System.nanoTime());
        return sent -> {
            if (System.nanoTime() - lastTold.get() > Duration.ofSeconds(10).toNanos()) {
                lastTold.set(System.nanoTime());
                progress.accept(
                        "  " + Figures.count(sent * each) + " of " + Figures.count(requests * each) + " " + what);
            }
            return sent < requests;
        };
    }

    private Load load(int connections, LongFunction<Call> calls) {
        int port = instance.first(Service.GATEWAY).port();
        return new Load(port, merchant.secretKey(), connections, calls, body -> {}, Duration.ZERO);
    }
}
