package dev.perennial.system.billing;

import static dev.perennial.system.story.Plans.calls;
import static dev.perennial.system.story.Plans.gbp;
import static dev.perennial.system.story.Plans.monthly;
import static dev.perennial.system.story.Times.time;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.system.story.AtOnce;
import dev.perennial.system.story.Cards;
import dev.perennial.system.story.Json;
import dev.perennial.system.story.Merchant;
import dev.perennial.system.story.Story;
import dev.perennial.system.story.Subscription;

class IdempotencyTest {
    private static final String SUBSCRIPTIONS = "/api/subscriptions";

    private final Merchant merchant = Merchant.at("2027-03-01");

    private static Json signUpAt(Merchant merchant) {
        return Json.object(
                "plan_variation_id", merchant.variation(monthly(gbp(10_00))), "customer_id", merchant.customer());
    }

    @Story
    void aRepeatGetsTheFirstAnswerThoughThingsHaveMovedOn() {
        var body = signUpAt(merchant);
        var first = merchant.keyed("k").post(SUBSCRIPTIONS, body).expect(201);
        merchant.order(first.text("setup_order_id")).pay(Cards.VISA);
        merchant.post("/api/subscription-plans/" + first.text("plan_id") + "/deactivate")
                .expect(204);
        merchant.travelTo("2027-06-01");

        assertThat(merchant.keyed("k").post(SUBSCRIPTIONS, body).expect(201)).isEqualTo(first);
        assertThat(merchant.all(SUBSCRIPTIONS, "subscriptions")).hasSize(1);
    }

    @Story
    void anotherBodyUnderTheSameKeyIsRefused() {
        var body = signUpAt(merchant);
        merchant.keyed("k").post(SUBSCRIPTIONS, body).expect(201);
        merchant.keyed("k")
                .post(SUBSCRIPTIONS, body.with("external_reference", "other"))
                .expect(422, "idempotency_key_reused");
    }

    @Story
    void theOrderOfFieldsDoesNotMakeAnotherBody() {
        var body = signUpAt(merchant);
        var reordered = body.without("plan_variation_id").with("plan_variation_id", body.text("plan_variation_id"));
        var first = merchant.keyed("k").post(SUBSCRIPTIONS, body).expect(201);
        assertThat(merchant.keyed("k").post(SUBSCRIPTIONS, reordered).expect(201))
                .isEqualTo(first);
    }

    @Story
    void aRefusalIsNotStored() {
        var subscription = merchant.signUp(monthly(gbp(10_00)));
        merchant.keyed("k").post(subscription.path() + "/pause").expect(422);
        subscription.setupOrder().pay(Cards.VISA);
        merchant.keyed("k").post(subscription.path() + "/pause").expect(204);
    }

    @Story
    void aKeyBelongsToOneMerchantAndOneEndpoint() {
        var other = Merchant.at("2027-03-01");
        var subscription = new Subscription(
                merchant,
                merchant.keyed("k").post(SUBSCRIPTIONS, signUpAt(merchant)).expect(201));
        assertThat(other.keyed("k")
                        .post(SUBSCRIPTIONS, signUpAt(other))
                        .expect(201)
                        .id())
                .isNotEqualTo(subscription.id());
        merchant.keyed("k").post(subscription.path() + "/cancel").expect(204);
        assertThat(subscription.state()).isEqualTo("cancelled");
    }

    @Story
    void aRepeatedCommandIsNotCarriedOutAgain() {
        var subscription = merchant.subscribe(monthly(gbp(10_00)).with(calls(1)));
        var moved = Json.object("renewal_date", time("2027-04-10"));
        for (int round = 0; round < 2; round++) {
            merchant.keyed("k")
                    .post(subscription.path() + "/change-renewal-date", moved)
                    .expect(204);
            merchant.keyed("k").post(subscription.path() + "/pause").expect(204);
            merchant.keyed("k").post(subscription.path() + "/resume").expect(204);
            merchant.keyed("k").post(subscription.path() + "/setup-order").expect(201);
            merchant.keyed("k").post(subscription.path() + "/cancel").expect(204);
        }
        assertThat(subscription.orders()).hasSize(2);
    }

    @Story
    void aRefundSentManyTimesAtOnceIsMadeOnce() {
        var order = merchant.subscribe(monthly(gbp(10_00))).setupOrder();
        var body = Json.object("amount", 3_00, "currency", "GBP");
        var refunds = AtOnce.times(
                5,
                () -> merchant.keyed("k").post(order.path() + "/refund", body).expect(201));
        merchant.settle();
        assertThat(refunds).containsOnly(refunds.get(0));
        assertThat(order.read().json().number("refunded_amount")).isEqualTo(3_00);
    }

    @Story
    void aRepeatedPaymentIsTriedOnce() {
        var subscription = merchant.subscribe(monthly(gbp(10_00)));
        subscription.cardDeclines();
        merchant.travelTo("2027-04-01");
        var order = subscription.feeOrder(2);
        var body = Json.object(
                "saved_payment_method",
                Json.object("type", "card", "id", subscription.paymentMethodId(), "initiator", "merchant"));

        var first = merchant.keyed("k").post(order.path() + "/payments", body).expect(200);
        assertThat(merchant.keyed("k").post(order.path() + "/payments", body).expect(200))
                .isEqualTo(first);
        assertThat(order.payments()).hasSize(2);
    }
}
