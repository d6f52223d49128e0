package dev.perennial.system.billing;

import static dev.perennial.system.story.Plans.gbp;
import static dev.perennial.system.story.Plans.monthly;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.system.story.AtOnce;
import dev.perennial.system.story.Cards;
import dev.perennial.system.story.Json;
import dev.perennial.system.story.Merchant;
import dev.perennial.system.story.Order;
import dev.perennial.system.story.Story;
import dev.perennial.system.story.Subscription;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;

/** Reading, paying and refunding orders. */
class OrderTest {
    private final Merchant merchant = Merchant.at("2027-03-01");
    private final Subscription subscription = merchant.subscribe(monthly(gbp(10_00)));

    @Story
    void aPaidOrderShowsItsPayment() {
        var order = subscription.setupOrder();
        assertThat(order.json().number("outstanding_amount")).isZero();
        assertThat(order.json().text("customer.id")).isEqualTo(subscription.customerId());
        assertThat(order.payments()).hasSize(1);

        var payment =
                merchant.get("/api/payments/" + order.payments().get(0).id()).ok();
        assertThat(payment.text("order_id")).isEqualTo(order.id());
        assertThat(payment.number("amount")).isEqualTo(10_00);
        assertThat(payment.text("state")).isIn("captured", "completed");
        assertThat(payment.toString()).contains("5709").doesNotContain(Cards.VISA);
    }

    @Story
    void aPaidOrderIsNotPaidAgain() {
        var order = subscription.setupOrder();
        order.tryCard(Cards.MASTERCARD);
        order.payWithSaved(subscription.paymentMethodId()).expect(422);
        assertThat(merchant.taken()).containsExactly(10_00L);
    }

    @Story
    void anUnknownCardNumberIsRefusedAndNotRepeated() {
        var order = merchant.signUp(monthly(gbp(10_00))).setupOrder();
        assertThat(order.tryCard("4111111111111111").expect(400).toString()).doesNotContain("4111111111111111");
        assertThat(order.payments()).isEmpty();
    }

    @Story
    void aSavedCardPaysOnlyItsOwnCustomersOrders() {
        merchant.signUp(monthly(gbp(3_00)))
                .setupOrder()
                .payWithSaved(subscription.paymentMethodId())
                .expect(400);

        var second = merchant.signUp(monthly(gbp(7_00)), "customer_id", subscription.customerId());
        var payment =
                second.setupOrder().payWithSaved(subscription.paymentMethodId()).expect(200);
        assertThat(payment.text("order_id")).isEqualTo(second.setupOrder().id());
        assertThat(second.state()).isEqualTo("active");
        assertThat(merchant.taken()).containsExactly(7_00L, 10_00L);
    }

    @Story
    void aSetupOrderReplacesTheCardAndChargesNothing() {
        subscription.cardDeclines();
        var oldCard = subscription.paymentMethodId();
        var order = new Order(
                merchant, merchant.post(subscription.path() + "/setup-order").expect(201));
        assertThat(order.billingReason()).isEqualTo("setup_intent");

        order.pay(Cards.EXPIRED);
        assertThat(subscription.paymentMethodId()).isEqualTo(oldCard);
        order.pay(Cards.MASTERCARD);
        merchant.travelTo("2027-04-01");
        assertThat(merchant.taken()).containsExactly(10_00L, 10_00L);
    }

    @Story
    void anUnusedSetupOrderIsNoDebt() {
        merchant.post(subscription.path() + "/setup-order").expect(201);
        subscription.cardDeclines();
        merchant.travelTo("2027-04-01");
        subscription.cardWorks();
        merchant.travelTo("2027-06-01");
        assertThat(subscription.state()).isEqualTo("active");
    }

    @Story
    void refundsAddUpToWhatWasPaidAndNoMore() {
        var order = subscription.setupOrder();
        var refund = order.refund(3_00).expect(201);
        assertThat(Stream.of("type", "related_order_id", "amount").map(refund::text))
                .containsExactly("refund", order.id(), "300");

        assertThat(order.refund(7_01).status()).isIn(400, 422);
        order.refund(7_00).expect(201);
        assertThat(order.refund(1).status()).isIn(400, 422);
        merchant.settle();

        assertThat(order.read().json().number("refunded_amount")).isEqualTo(10_00);
        assertThat(merchant.order(refund.id()).state()).isEqualTo("completed");
        assertThat(subscription.state()).isEqualTo("active");
    }

    @Story
    void refundsThatArriveAtOnceNeverExceedThePayment() {
        var order = subscription.setupOrder();
        var answers = AtOnce.times(6, () -> order.refund(4_00));
        merchant.settle();
        assertThat(answers).filteredOn(answer -> answer.status() == 201).hasSize(2);
        assertThat(answers).allMatch(answer -> answer.status() < 500);
        assertThat(order.read().json().number("refunded_amount")).isEqualTo(8_00);
    }

    @Story
    void onlyAPaymentCanBeRefunded() {
        var refund = new Order(merchant, subscription.setupOrder().refund(1_00).expect(201));
        var unpaid = merchant.signUp(monthly(gbp(10_00))).setupOrder();
        assertThat(List.of(refund.refund(1), unpaid.refund(1))).allMatch(answer -> answer.status() == 422);
        refund.tryCard(Cards.VISA).expect(422);
    }

    @Story
    void aRefundNeedsAWholeAmountInTheOrdersCurrency() {
        var order = subscription.setupOrder();
        var good = Json.object("amount", 1_00, "currency", "GBP");
        for (var amount : List.of(0, -1, new BigDecimal("9.99"), "lots")) {
            merchant.post(order.path() + "/refund", good.with("amount", amount)).expectInvalid("amount");
        }
        assertThat(merchant.post(order.path() + "/refund", good.with("currency", "EUR"))
                        .status())
                .isIn(400, 422);
        assertThat(subscription.bills()).containsExactly("1000 completed");
    }
}
