package dev.perennial.system.guarantees;

import static dev.perennial.system.story.Plans.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.launcher.stack.Loopback;
import dev.perennial.launcher.stack.Service;
import dev.perennial.system.stack.SharedStack;
import dev.perennial.system.story.Answer;
import dev.perennial.system.story.Caller;
import dev.perennial.system.story.Cards;
import dev.perennial.system.story.Json;
import dev.perennial.system.story.Merchant;
import dev.perennial.system.story.OpenApi;
import dev.perennial.system.story.Perennial;
import dev.perennial.system.story.Subscription;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** Walks every route of the OpenAPI document, which another test holds equal to the routes that are served. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class AccessTest {
    private static final Pattern PARAMETER = Pattern.compile("([\\w-]+)/\\{\\w+}");
    private static final Pattern KEYED = Pattern.compile("/(api|sandbox|v1|admin)/.*");

    private final Merchant owner = Merchant.at("2027-01-01");
    private final Merchant stranger = Merchant.at("2027-01-01");
    private final String webhook = owner.post(
                    "/api/webhooks",
                    Json.object(
                            "url",
                            Loopback.url(SharedStack.get()
                                            .instance()
                                            .first(Service.GATEWAY)
                                            .port()) + "/nowhere",
                            "events",
                            List.of("ORDER_COMPLETED")))
            .ok()
            .id();
    private final Subscription subscription =
            owner.subscribe(monthly(gbp(10_00)).with(calls(1)));
    private final String razorpayPlan = owner.razorpay()
            .post(
                    "/v1/plans",
                    Json.object(
                            "period",
                            "monthly",
                            "interval",
                            1,
                            "item",
                            Json.object("name", "Sample plan", "amount", 10_00, "currency", "GBP")))
            .ok()
            .id();

    /** The owner's ids, by the word that comes before each in a path. */
    private final Map<String, String> ids = Map.ofEntries(
            Map.entry("subscriptions", subscription.id()),
            Map.entry("customers", subscription.customerId()),
            Map.entry("payment-methods", subscription.paymentMethodId()),
            Map.entry("orders", subscription.setupOrder().id()),
            Map.entry("payments", subscription.setupOrder().payments().get(0).id()),
            Map.entry("cycles", subscription.cycle(1).id()),
            Map.entry("subscription-plans", subscription.created().text("plan_id")),
            Map.entry("subscription-usages", subscription.use("2027-01-05", 7).id()),
            Map.entry("webhooks", webhook),
            Map.entry(
                    "deliveries",
                    owner.get("/api/webhooks/" + webhook + "/deliveries").ok().text("deliveries.0.id")),
            Map.entry("plans", razorpayPlan),
            Map.entry("merchants", owner.id()),
            Map.entry("keys", owner.keyId()),
            Map.entry("held-orders", subscription.setupOrder().id()),
            Map.entry("admin", "cycle-service"),
            Map.entry("parked-messages", "1"));

    /** Good enough for any route, so that nothing is refused for its body. */
    private final Json body = Json.object(
            "amount",
            1,
            "currency",
            "GBP",
            "reference",
            "Transfer",
            "quantity",
            1,
            "card_number",
            Cards.VISA,
            "scheduled",
            "at_cycle_end",
            "renewal_date",
            "2027-02-10T00:00:00Z",
            "plan_variation_id",
            stranger.variation(monthly(gbp(1))),
            "saved_for",
            "customer",
            "full_name",
            "Sample Ltd",
            "saved_payment_method",
            Json.object("type", "card", "id", ids.get("payment-methods"), "initiator", "merchant"));

    @AfterAll
    void stopDelivering() {
        owner.delete("/api/webhooks/" + webhook).expect(204);
    }

    @Test
    void withoutTheRightKeyEveryRouteAnswers401() {
        var nobody = Perennial.shared().anonymous();

        assertThat(routes()).hasSizeGreaterThan(70).allSatisfy(route -> {
            var wrongKind = route.template().startsWith("/admin") ? owner : owner.admin();
            for (var caller : List.of(nobody, nobody.bearing("sk_unknown"), wrongKind)) {
                send(caller, route).expect(401);
            }
        });
    }

    @Test
    void eachServiceChecksKeysItself() {
        for (var service : List.of(Service.PLANS, Service.SUBSCRIPTIONS, Service.CYCLES)) {
            var url = SharedStack.get().url(service);
            routes().forEach(route ->
                    send(Perennial.shared().anonymous().via(url), route).expect(401));
            Stream.of(owner, owner.admin())
                    .forEach(caller -> caller.via(url)
                            .get("/internal/merchants/" + owner.id())
                            .expect(401));
        }
    }

    @Test
    void anotherMerchantSeesNothingAndChangesNothing() {
        var before = List.of(subscription.read(), subscription.usages(), subscription.bills());

        assertThat(routes())
                .filteredOn(route -> !route.template().startsWith("/admin"))
                .allSatisfy(route -> {
                    boolean razorpay = route.template().startsWith("/v1");
                    var caller = razorpay ? stranger.razorpay() : stranger;
                    if (route.method().equals("GET")) {
                        send(razorpay ? owner.razorpay() : owner, route).expect(200);
                    }
                    if (route.template().contains("{")) {
                        // Razorpay's dialect answers an unknown id with 400.
                        send(caller, route).expect(razorpay ? 400 : 404);
                    } else if (route.method().equals("GET")) {
                        assertThat(send(caller, route).expect(200).toString())
                                .doesNotContain(ids.values().stream()
                                        .filter(id -> id.length() > 15)
                                        .toList());
                    }
                });

        assertThat(List.of(subscription.read(), subscription.usages(), subscription.bills()))
                .isEqualTo(before);
    }

    @Test
    void anotherMerchantsIdInABodyOrAFilterIsUnknown() {
        var own = Json.object("plan_variation_id", body.text("plan_variation_id"), "customer_id", stranger.customer());
        var usage = subscription.usage("2027-01-05", 1, CALLS);

        Stream.of("plan_variation_id", "customer_id", "payment_method_id")
                .forEach(field -> stranger.post(
                                "/api/subscriptions",
                                own.with(field, subscription.read().text(field)))
                        .expectInvalid(field));
        stranger.keyed("key").post("/api/subscription-usages", usage).expectInvalid("subscription_id");
        assertThat(stranger.all("/api/subscriptions?customer_id=" + subscription.customerId(), "subscriptions"))
                .isEmpty();
        assertThat(stranger.all(
                        "/api/subscription-usages?subscription_cycle_id=" + ids.get("cycles"), "subscription_usages"))
                .isEmpty();
    }

    /** Other ids rise with time, so one tells much of the next. */
    @Test
    void aCheckoutTokenIsRandomAndNoIdOpensACheckout() {
        var order = subscription.setupOrder();

        assertThat(UUID.fromString(order.json().text("token")).version()).isEqualTo(4);
        assertThat(List.of(order.id(), subscription.id()))
                .allMatch(id ->
                        Perennial.shared().anonymous().get("/checkout/" + id).status() == 404);
    }

    private static List<OpenApi.Operation> routes() {
        return OpenApi.operations().stream()
                .filter(route -> KEYED.matcher(route.template()).matches())
                .toList();
    }

    private Answer send(Caller caller, OpenApi.Operation route) {
        var path = PARAMETER
                .matcher(route.template())
                .replaceAll(found ->
                        found.group(1) + "/" + Objects.requireNonNull(ids.get(found.group(1)), route::template));
        return caller.send(
                route.method(),
                path,
                route.method().equals("GET") || route.method().equals("DELETE") ? null : body);
    }
}
