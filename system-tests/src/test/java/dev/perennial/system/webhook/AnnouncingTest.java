package dev.perennial.system.webhook;

import static dev.perennial.system.story.Plans.every;
import static dev.perennial.system.story.Plans.gbp;
import static dev.perennial.system.story.Plans.monthly;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.system.story.Cards;
import dev.perennial.system.story.Json;
import dev.perennial.system.story.Merchant;
import dev.perennial.system.story.Story;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which webhooks a subscription's life sends, and what they say. */
class AnnouncingTest {
    private final Merchant merchant = Merchant.at("2027-03-01");
    private final Endpoint endpoint = new Endpoint();

    @AfterEach
    void close() {
        endpoint.close();
    }

    private Hook listenToAll() {
        return endpoint.register(
                merchant,
                "/all",
                "SUBSCRIPTION_INITIATED",
                "SUBSCRIPTION_OVERDUE",
                "SUBSCRIPTION_CANCELLED",
                "SUBSCRIPTION_FINISHED",
                "ORDER_COMPLETED",
                "ORDER_CANCELLED",
                "ORDER_PAYMENT_DECLINED",
                "ORDER_PAYMENT_FAILED");
    }

    private List<Json> payloads(Hook hook) {
        hook.awaitDelivered();
        return endpoint.received().stream().map(Endpoint.Received::json).toList();
    }

    private static Json ofOrder(String event, String id) {
        return Json.object("event", event, "order_id", id);
    }

    @Story
    void aLifeThatEndsInACancellation() {
        var hook = listenToAll();
        var subscription = merchant.subscribe(monthly(gbp(10_00)), "external_reference", "nº \"7\"");
        subscription.cardDeclines();
        merchant.travelTo("2027-04-01");
        subscription.cancel().expect(204);

        var about = Json.object("subscription_id", subscription.id(), "external_reference", "nº \"7\"");
        var renewal = subscription.feeOrder(2).id();
        assertThat(payloads(hook))
                .containsExactlyInAnyOrder(
                        about.with("event", "SUBSCRIPTION_INITIATED"),
                        ofOrder("ORDER_COMPLETED", subscription.setupOrder().id()),
                        ofOrder("ORDER_PAYMENT_DECLINED", renewal),
                        about.with("event", "SUBSCRIPTION_OVERDUE"),
                        ofOrder("ORDER_CANCELLED", renewal),
                        about.with("event", "SUBSCRIPTION_CANCELLED"));
        assertThat(endpoint.received()).allSatisfy(request -> {
            assertThat(request.signatures()).containsExactly(request.signatureBy(hook.secret()));
            assertThat(request.header("Content-Type")).isEqualTo("application/json");
        });
        assertThat(endpoint.received())
                .extracting(Endpoint.Received::id)
                .containsExactlyInAnyOrderElementsOf(
                        hook.log().stream().map(Json::id).toList());
    }

    @Story
    void aWebhookHearsOnlyItsOwnEventsAndMerchant() {
        var hook = endpoint.register(merchant, "/finished", "SUBSCRIPTION_FINISHED");
        var stranger = endpoint.register(Merchant.at("2027-03-01"), "/stranger", "SUBSCRIPTION_FINISHED");
        var subscription = merchant.subscribe(monthly(gbp(10_00)).times(1));
        merchant.travelTo("2027-04-01");
        assertThat(payloads(hook))
                .containsExactly(Json.object("event", "SUBSCRIPTION_FINISHED", "subscription_id", subscription.id()));
        assertThat(stranger.log()).isEmpty();
    }

    @Story
    void aRefundCompletesAsAnOrderOfItsOwn() {
        var order = merchant.subscribe(monthly(gbp(10_00))).setupOrder();
        var hook = listenToAll();
        var refund = merchant.post(
                        order.path() + "/refund",
                        Json.object(
                                "amount",
                                4_00,
                                "currency",
                                "GBP",
                                "merchant_order_data",
                                Json.object("reference", "credit 12")))
                .ok();
        assertThat(payloads(hook))
                .containsExactly(ofOrder("ORDER_COMPLETED", refund.id()).with("merchant_order_ext_ref", "credit 12"));
    }

    @Story
    void aTechnicalErrorIsAFailedPayment() {
        var subscription = merchant.subscribe(monthly(gbp(10_00)));
        var hook = endpoint.register(merchant, "/payments", "ORDER_PAYMENT_DECLINED", "ORDER_PAYMENT_FAILED");
        subscription.cardOutcome("decline_reason", "technical_error");
        merchant.travelTo("2027-04-01");
        assertThat(payloads(hook))
                .containsExactly(
                        ofOrder("ORDER_PAYMENT_FAILED", subscription.feeOrder(2).id()));
    }

    /** The last retry is 7 days after the decline. So is the overdue limit, the cycle's end, or both. */
    @ParameterizedTest
    @Execution(ExecutionMode.CONCURRENT)
    @CsvSource({"P1M,7", "P1W,45", "P1W,7"})
    void aRetryAndTheOverdueCheckAtOneInstantCancelOnce(String cycle, int overdueLimitDays) {
        merchant.set("overdue_limit_days", overdueLimitDays);
        var subscription = merchant.subscribe(every(cycle, gbp(10_00)));
        var hook = listenToAll();
        subscription.cardDeclines();
        merchant.travelTo("2027-06-01");

        assertThat(subscription.state()).isEqualTo("cancelled");
        assertThat(payloads(hook))
                .extracting(payload -> payload.text("event"))
                .containsOnlyOnce("SUBSCRIPTION_OVERDUE", "SUBSCRIPTION_CANCELLED", "ORDER_CANCELLED")
                .filteredOn("ORDER_PAYMENT_DECLINED"::equals)
                .hasSize(5);
    }

    @Story
    void whatIsAnnouncedCanBeReadWhileTheWebhookIsBeingHandled() {
        var seen = new CopyOnWriteArrayList<String>();
        endpoint.answer(request -> {
            seen.add(request.event() + " " + read(request.json()));
            return 200;
        });
        var hook = listenToAll();
        var subscription = merchant.signUp(monthly(gbp(10_00)));
        hook.awaitDelivered();
        subscription.setupOrder().pay(Cards.VISA);
        hook.awaitDelivered();
        subscription.cancel().expect(204);
        hook.awaitDelivered();

        assertThat(seen)
                .containsExactly(
                        "SUBSCRIPTION_INITIATED pending, cycle pending",
                        "ORDER_COMPLETED completed: active, cycle active",
                        "SUBSCRIPTION_CANCELLED cancelled, cycle active");
    }

    private String read(Json payload) {
        if (payload.has("order_id")) {
            var order = merchant.order(payload.text("order_id"));
            return order.state() + ": " + read(order.json().at("subscription_data"));
        }
        var path = "/api/subscriptions/" + payload.text("subscription_id");
        return merchant.get(path).ok().text("state") + ", cycle "
                + merchant.get(path + "/cycles").ok().text("cycles.0.state");
    }
}
