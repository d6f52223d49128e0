package dev.perennial.system.story;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** One merchant's view of an instance. As a {@link Caller} it sends its own secret key. */
public final class Merchant extends Caller {
    private final Perennial perennial;
    private final Json account;

    Merchant(Perennial perennial, Json account) {
        super(perennial.baseUrl(), Map.of("Authorization", "Bearer " + account.text("secret_key")));
        this.perennial = perennial;
        this.account = account;
    }

    /** A new sandbox merchant on the shared instance, its clock standing at {@code time}. */
    public static Merchant at(String time) {
        return Perennial.shared().merchantAt(time);
    }

    public String id() {
        return account.id();
    }

    public String keyId() {
        return account.text("key_id");
    }

    public String secretKey() {
        return account.text("secret_key");
    }

    /** The operator of this merchant's instance. */
    public Caller admin() {
        return perennial.admin();
    }

    /** This merchant with the Basic credentials that /v1 takes. */
    public Caller razorpay() {
        var pair = (keyId() + ":" + secretKey()).getBytes(UTF_8);
        return withHeader("Authorization", "Basic " + Base64.getEncoder().encodeToString(pair));
    }

    /** Changes settings, given as names and values in turn. */
    public Merchant set(Object... settings) {
        admin().patch("/admin/merchants/" + id() + "/settings", Json.object(settings))
                .ok();
        return this;
    }

    public Instant now() {
        return get("/sandbox/clock").ok().instant("now");
    }

    public void travelTo(String time) {
        travelTo(Times.time(time));
    }

    public void travelTo(Instant time) {
        post("/sandbox/clock", Json.object("now", time)).expect(200);
    }

    public void advance(String duration) {
        post("/sandbox/clock", Json.object("advance", duration)).expect(200);
    }

    /** Waits for whatever is under way, without moving a standing clock. */
    public void settle() {
        travelTo(now());
    }

    public Json create(Plans.Draft plan) {
        return post("/api/subscription-plans", plan.body()).expect(201);
    }

    /** Creates the plan, and gives the id of its variation. */
    public String variation(Plans.Draft plan) {
        return create(plan).text("variations.0.id");
    }

    /** Creates a customer, and gives its id. */
    public String customer() {
        var email = "accounts-" + UUID.randomUUID() + "@example.com";
        return post("/api/customers", Json.object("email", email)).expect(201).id();
    }

    /** Creates the plan and a customer, subscribes, and pays the setup order. */
    public Subscription subscribe(Plans.Draft plan, Object... fields) {
        return subscribe(variation(plan), fields);
    }

    public Subscription subscribe(String variationId, Object... fields) {
        var subscription = signUp(variationId, fields);
        assertThat(subscription.setupOrder().pay(Cards.VISA).state()).isEqualTo("completed");
        return subscription;
    }

    /** Like {@link #subscribe}, but leaves the setup order alone. */
    public Subscription signUp(Plans.Draft plan, Object... fields) {
        return signUp(variation(plan), fields);
    }

    /** {@code fields} are more names and values for the request; without a customer_id, a customer is created. */
    public Subscription signUp(String variationId, Object... fields) {
        var body = Json.object("plan_variation_id", variationId).with(fields);
        var whole = body.has("customer_id") ? body : body.with("customer_id", customer());
        return new Subscription(this, post("/api/subscriptions", whole).expect(201));
    }

    public Order order(String id) {
        return new Order(this, get("/api/orders/" + id).ok());
    }

    /** The sandbox provider's own ledger. */
    public List<Json> charges() {
        return all("/sandbox/charges", "charges");
    }

    /** The amounts above zero in that ledger, smallest first. */
    public List<Long> taken() {
        return charges().stream()
                .map(charge -> charge.number("amount"))
                .filter(amount -> amount > 0)
                .sorted()
                .toList();
    }
}
