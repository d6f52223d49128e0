package dev.perennial.system.stripe;

import static dev.perennial.system.story.Plans.gbp;
import static dev.perennial.system.story.Plans.monthly;
import static dev.perennial.system.stripe.Account.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.system.story.Answer;
import dev.perennial.system.story.AtOnce;
import dev.perennial.system.story.Cards;
import dev.perennial.system.story.Json;
import dev.perennial.system.story.Order;
import dev.perennial.system.story.Perennial;
import dev.perennial.system.story.Story;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;

/** A customer gives a card on Stripe's page. */
class StripeCheckoutTest {
    @Story
    void theFirstPaymentSavesTheCardAndSendsTheCustomerToTheMerchant() {
        var stripe = Account.open();
        var subscription = stripe.merchant()
                .signUp(monthly(gbp(10_00)), "setup_order_redirect_url", "https://shop.example.com/thanks");
        assertThat(stripe.visit(subscription.setupOrder().checkoutUrl()).text())
                .contains("Stripe")
                .doesNotContain("card_number");

        var back = stripe.visit(stripe.complete(stripe.handOver(subscription.setupOrder())));

        assertThat(back.header("Location")).contains("https://shop.example.com/thanks");
        assertThat(subscription.state()).isEqualTo("active");
        assertThat(stripe.taken()).containsExactly("1000 gbp");
        assertThat(stripe.all("checkout.session").get(0).text("future_usage")).isEqualTo("off_session");
        var card = subscription.setupOrder().payments().get(0).at("payment_method");
        assertThat(List.of(card.text("brand"), card.text("last_four"))).containsExactly("american_express", "0005");
        assertThat(stripe.merchant().taken()).isEmpty();
    }

    @Story
    void aTrialOnlySavesTheCardWhichPaysWhenItEnds() {
        var stripe = Account.open();
        stripe.subscribe(monthly(gbp(10_00)).trial("P14D"));
        assertThat(stripe.all("checkout.session").get(0).text("mode")).isEqualTo("setup");
        assertThat(stripe.taken()).isEmpty();

        stripe.merchant().travelTo("2027-01-15");

        assertThat(stripe.taken()).containsExactly("1000 gbp");
    }

    @Story
    void aLiveMerchantIsPaidThroughStripeAndNeverByTestCard() {
        var stripe = StandIn.connect(Perennial.shared().liveMerchant(), "live");
        var order = stripe.merchant().signUp(monthly(gbp(10_00))).setupOrder();
        var page = URI.create(order.checkoutUrl()).getPath();
        var form = ("card_number=" + Cards.VISA).getBytes(UTF_8);

        Perennial.shared().anonymous().send("POST", page, "application/x-www-form-urlencoded", form);
        assertThat(order.read().state()).isEqualTo("pending");

        assertThat(stripe.pay(order).state()).isEqualTo("completed");
        assertThat(stripe.taken()).containsExactly("1000 gbp");
    }

    @Story
    void comingBackWithoutPayingPaysNothing() {
        var stripe = Account.open();
        var order = stripe.merchant().signUp(monthly(gbp(10_00))).setupOrder();
        var session = stripe.handOver(order);

        assertThat(stripe.visit(stripe.all("checkout.session").get(0).text("success_url"))
                        .text())
                .contains("Pay £10.00");
        stripe.announce(session).expect(204);

        assertThat(order.read().state()).isEqualTo("pending");
    }

    @Story
    void aSignedWebhookPaysTheOrderAndNoOtherIsHeeded() {
        var stripe = Account.open();
        var order = stripe.merchant().signUp(monthly(gbp(10_00))).setupOrder();
        var session = stripe.handOver(order);
        stripe.announce(session, "whsec_another", Instant.now()).expectInvalid("Stripe-Signature");
        stripe.announceAt(session, Instant.now().minusSeconds(600)).expectInvalid("Stripe-Signature");
        List.of("t", "t=soon,v1=00", "v1=00")
                .forEach(header -> stripe.send(Json.object(), header).expectInvalid("Stripe-Signature"));
        stripe.announce("cs_ofAnotherProduct").expect(204);

        stripe.complete(session);
        stripe.announce(session).expect(204);

        assertThat(order.read().state()).isEqualTo("completed");
    }

    @Story
    void aCustomerWhoClosedTheTabIsFoundByPolling() {
        var stripe = Account.open();
        var subscription = stripe.merchant().signUp(monthly(gbp(10_00)));

        stripe.complete(stripe.handOver(subscription.setupOrder()));

        eventually(() -> assertThat(subscription.state()).isEqualTo("active"));
        assertThat(stripe.taken()).containsExactly("1000 gbp");
    }

    @Story
    void aResultThatArrivesEveryWayAtOnceIsPaidOnce() {
        var stripe = Account.open();
        var order = stripe.merchant().signUp(monthly(gbp(10_00))).setupOrder();
        var session = stripe.handOver(order);
        var back = stripe.complete(session);
        Supplier<Answer> redirect = () -> stripe.visit(back);
        Supplier<Answer> webhook = () -> stripe.announce(session);

        var answers = AtOnce.run(List.of(redirect, webhook, redirect, webhook, webhook));

        assertThat(answers).allMatch(answer -> answer.status() < 300);
        assertThat(order.payments()).hasSize(1);
        assertThat(stripe.statuses("payment_intent")).containsExactly("succeeded");
        assertThat(stripe.all("refund")).isEmpty();
    }

    @Story
    void pressingPayAgainExpiresTheFirstSessionOrFindsItPaid() {
        var stripe = Account.open();
        var order = stripe.merchant().signUp(monthly(gbp(10_00))).setupOrder();
        stripe.handOver(order);
        stripe.complete(stripe.handOver(order));

        stripe.pressPay(order);

        assertThat(stripe.statuses("checkout.session")).containsExactly("expired", "complete");
        eventually(() -> assertThat(order.read().state()).isEqualTo("completed"));
    }

    @Story
    void ofTwoSessionsThatAreBothCompletedOneIsTakenAndOneReleased() {
        var stripe = Account.open();
        var order = stripe.merchant().signUp(monthly(gbp(10_00))).setupOrder();
        stripe.fail("/expire", 429);
        var sessions = List.of(stripe.handOver(order), stripe.handOver(order));
        sessions.forEach(stripe::complete);

        AtOnce.run(sessions.stream()
                .<Supplier<Answer>>map(session -> () -> stripe.announce(session))
                .toList());

        eventually(
                () -> assertThat(stripe.statuses("payment_intent")).containsExactlyInAnyOrder("succeeded", "canceled"));
        assertThat(order.payments()).hasSize(1);
    }

    @Story
    void cancellingAnOrderExpiresItsSession() {
        var stripe = Account.open();
        var subscription = stripe.merchant().signUp(monthly(gbp(10_00)));
        stripe.handOver(subscription.setupOrder());

        subscription.cancel().expect(204);

        eventually(() -> assertThat(stripe.statuses("checkout.session")).containsExactly("expired"));
    }

    @Story
    void aSessionCompletedAfterItsOrderWasCancelledTakesNothing() {
        var stripe = Account.open();
        var subscription = stripe.merchant().signUp(monthly(gbp(10_00)));
        var session = stripe.handOver(subscription.setupOrder());
        stripe.fail("/expire", 429);
        subscription.cancel().expect(204);

        var page = stripe.visit(stripe.complete(session));
        stripe.announce(session);

        assertThat(page.text()).contains("This order was cancelled");
        eventually(() -> assertThat(stripe.statuses("payment_intent")).containsExactly("canceled"));
        assertThat(subscription.bills()).containsExactly("1000 cancelled");
    }

    @Story
    void whileStripeIsAwayTheCustomerIsToldAndIsNotAskedToPayTwice() {
        var stripe = Account.open();
        var order = stripe.merchant().signUp(monthly(gbp(10_00))).setupOrder();
        stripe.fail("/v1/", 503);
        assertThat(stripe.pressPay(order).text()).contains("could not be opened", "Pay £10.00");
        stripe.mend();
        var session = stripe.handOver(order);
        stripe.loseReplyTo("POST .*/capture");

        var page = stripe.visit(stripe.complete(session));
        assertThat(page.text()).contains("Confirming your payment").doesNotContain("<form");
        stripe.mendADayLater();

        eventually(() -> assertThat(order.read().state()).isEqualTo("completed"));
        assertThat(stripe.taken()).containsExactly("1000 gbp");
    }

    @Story
    void aNewCardJoinsTheSameStripeCustomerAndPaysTheNextRenewal() {
        var stripe = Account.open();
        var merchant = stripe.merchant();
        var subscription = stripe.subscribe(monthly(gbp(10_00)));

        stripe.pay(new Order(
                merchant, merchant.post(subscription.path() + "/setup-order").expect(201)));
        merchant.travelTo("2027-02-01");

        assertThat(stripe.all("customer")).hasSize(1);
        assertThat(stripe.all("payment_intent").get(1).text("payment_method"))
                .isEqualTo(stripe.all("payment_method").get(1).id());
    }
}
