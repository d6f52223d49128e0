package dev.perennial.system.stripe;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.system.story.Answer;
import dev.perennial.system.story.Json;
import dev.perennial.system.story.Merchant;
import dev.perennial.system.story.Order;
import dev.perennial.system.story.Perennial;
import dev.perennial.system.story.Plans;
import dev.perennial.system.story.Subscription;
import java.net.URI;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.awaitility.Awaitility;
import org.awaitility.core.ThrowingRunnable;
import org.jspecify.annotations.Nullable;

/** A merchant's account at the stand-in: its idempotency keys and faults, and what a test does or sees there. */
final class Account {
    private static final String WEBHOOK_SECRET = "whsec_standIn";

    private record Remembered(StandIn.Request request, StandIn.Reply reply) {}

    private final Map<String, Remembered> keys = new HashMap<>();
    private final Merchant merchant;
    private final String secretKey;
    private final Books books;
    private String failing = "no route";
    private int failure;
    private @Nullable String losing;

    Account(Merchant merchant, String secretKey, String pageUrl) {
        this.merchant = merchant;
        this.secretKey = secretKey;
        this.books = new Books(pageUrl);
    }

    /** For a new sandbox merchant, whose clock stands at the start of 2027. */
    static Account open() {
        return StandIn.connect(Merchant.at("2027-01-01"), "test");
    }

    Merchant merchant() {
        return merchant;
    }

    String secretKey() {
        return secretKey;
    }

    void giveCredentials() {
        giveKey(secretKey);
    }

    void giveKey(String key) {
        merchant.admin()
                .put(
                        "/admin/merchants/" + merchant.id() + "/stripe",
                        Json.object("secret_key", key, "webhook_secret", WEBHOOK_SECRET))
                .expect(204);
    }

    /** Empty for a reply that is lost on the way. */
    synchronized Optional<StandIn.Reply> answer(StandIn.Request request) {
        boolean fails = request.route().contains(failing);
        // Only a 500 comes from behind the idempotency layer, and so is replayed.
        if (fails && failure != 500) {
            return Optional.of(Rejection.status(failure).reply());
        }
        var first = keys.get(request.idempotencyKey());
        if (first != null) {
            var misuse = new Rejection(
                    400, Json.object("type", "idempotency_error", "message", "Another request had this key"));
            return Optional.of(first.request().equals(request) ? first.reply() : misuse.reply());
        }
        var reply = fails ? Rejection.status(failure).reply() : run(request);
        if (request.idempotencyKey() != null) {
            keys.put(request.idempotencyKey(), new Remembered(request, reply));
        }
        if (losing != null && request.route().matches(losing)) {
            losing = null;
            fail("/v1/", 503);
            return Optional.empty();
        }
        return Optional.of(reply);
    }

    private StandIn.Reply run(StandIn.Request request) {
        try {
            return new StandIn.Reply(200, books.handle(request));
        } catch (Rejection rejection) {
            return rejection.reply();
        }
    }

    /** Until it is mended, every request whose route holds these words gets this status. */
    synchronized void fail(String route, int status) {
        failing = route;
        failure = status;
    }

    /** The next matching request is carried out, its reply is lost, and Stripe is away until it is mended. */
    synchronized void loseReplyTo(String routePattern) {
        losing = routePattern;
    }

    synchronized void mend() {
        failing = "no route";
    }

    synchronized void mendADayLater() {
        keys.clear();
        mend();
    }

    synchronized void arrange(Consumer<Books> change) {
        change.accept(books);
    }

    /** Oldest first. */
    synchronized List<Json> all(String type) {
        return books.all(type);
    }

    List<String> statuses(String type) {
        return all(type).stream().map(object -> object.text("status")).toList();
    }

    /** The money taken, oldest first, in Stripe's units: "1000 gbp". */
    List<String> taken() {
        return all("payment_intent").stream()
                .filter(intent -> intent.text("status").equals("succeeded"))
                .map(intent -> intent.number("amount") + " " + intent.text("currency"))
                .toList();
    }

    List<Long> refunded() {
        return all("refund").stream()
                .filter(refund -> refund.text("status").equals("succeeded"))
                .map(refund -> refund.number("amount"))
                .toList();
    }

    /** Signs up, and pays the setup order at Stripe. */
    Subscription subscribe(Plans.Draft plan, Object... fields) {
        var subscription = merchant.signUp(plan, fields);
        assertThat(pay(subscription.setupOrder()).state()).isEqualTo("completed");
        return subscription;
    }

    /** The customer goes from the checkout to Stripe, gives a card, and comes back. */
    Order pay(Order order) {
        visit(complete(handOver(order)));
        return order.read();
    }

    /** The customer presses the checkout's button. Gives the id of the session that they are sent to. */
    String handOver(Order order) {
        var answer = pressPay(order);
        assertThat(answer.status()).as("%s", answer).isEqualTo(303);
        var page = answer.header("Location").orElseThrow();
        return page.substring(page.lastIndexOf('/') + 1);
    }

    Answer pressPay(Order order) {
        return Perennial.shared()
                .anonymous()
                .post(URI.create(order.checkoutUrl()).getPath());
    }

    /** The customer gives a card at Stripe. Gives the address that they are sent back to. */
    synchronized String complete(String sessionId) {
        return books.complete(sessionId).text("success_url");
    }

    Answer visit(String url) {
        assertThat(url).startsWith(merchant.baseUrl());
        return Perennial.shared()
                .anonymous()
                .get(url.substring(merchant.baseUrl().length()));
    }

    Answer announce(String sessionId) {
        return announce(sessionId, WEBHOOK_SECRET, Instant.now());
    }

    Answer announce(String sessionId, String secret, Instant at) {
        var event = Json.object(
                "id",
                "evt_1",
                "object",
                "event",
                "type",
                "checkout.session.completed",
                "data",
                Json.object(
                        "object", Json.object("id", sessionId, "object", "checkout.session", "status", "complete")));
        long time = at.getEpochSecond();
        return send(event, "t=" + time + ",v1=" + hmac(secret, time + "." + event));
    }

    Answer announceAt(String sessionId, Instant at) {
        return announce(sessionId, WEBHOOK_SECRET, at);
    }

    Answer send(Json event, String signature) {
        return Perennial.shared()
                .anonymous()
                .withHeader("Stripe-Signature", signature)
                .post("/providers/stripe/" + merchant.id(), event);
    }

    private static String hmac(String secret, String text) {
        try {
            var mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(secret.getBytes(UTF_8), "HmacSHA256"));
            return HexFormat.of().formatHex(mac.doFinal(text.getBytes(UTF_8)));
        } catch (GeneralSecurityException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    /** For what the services do in the background, in real time. */
    static void eventually(ThrowingRunnable assertion) {
        Awaitility.await()
                .atMost(Duration.ofMinutes(2))
                .pollInterval(Duration.ofMillis(200))
                .untilAsserted(assertion);
    }
}
