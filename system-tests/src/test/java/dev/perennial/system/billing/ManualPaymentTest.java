package dev.perennial.system.billing;

import static dev.perennial.system.story.Plans.calls;
import static dev.perennial.system.story.Plans.every;
import static dev.perennial.system.story.Plans.gbp;
import static dev.perennial.system.story.Plans.monthly;
import static dev.perennial.system.story.Times.times;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.system.story.Json;
import dev.perennial.system.story.Merchant;
import dev.perennial.system.story.Perennial;
import dev.perennial.system.story.Plans;
import dev.perennial.system.story.Story;
import dev.perennial.system.story.Subscription;

/** Subscriptions paid by bank transfer, which the merchant records. */
class ManualPaymentTest {
    private static final Plans.Phase METERED = monthly(gbp(10_00)).with(calls(10));

    private final Merchant merchant = Merchant.at("2027-03-01");

    private Subscription started(Plans.Draft plan) {
        var subscription = merchant.signUp(plan, "payment_method_type", "manual");
        subscription.setupOrder().markPaid("TRANSFER-1").ok();
        return subscription;
    }

    @Story
    void markingTheSetupOrderPaidStartsTheSubscription() {
        var subscription = merchant.signUp(METERED, "payment_method_type", "manual");
        var order = subscription.setupOrder();
        merchant.travelTo("2027-03-04");
        merchant.post(order.path() + "/mark-paid", Json.object()).expectInvalid("reference");
        order.markPaid("TRANSFER-1").ok();

        assertThat(subscription.read().text("payment_method_type")).isEqualTo("manual");
        assertThat(subscription.cycleEnds()).isEqualTo(times("2027-04-04"));
        assertThat(order.read().toString()).contains("TRANSFER-1");
        order.markPaid("TRANSFER-2").expect(422);
        assertThat(merchant.charges()).isEmpty();
    }

    @Story
    void aLaterOrderUnpaidForSevenDaysMakesItOverdue() {
        var subscription = started(monthly(gbp(10_00)));
        merchant.travelTo("2027-04-07T23:59");
        assertThat(subscription.state()).isEqualTo("active");
        merchant.travelTo("2027-04-08");
        assertThat(subscription.state()).isEqualTo("overdue");
        assertThat(subscription.feeOrder(2).payments()).isEmpty();

        subscription.feeOrder(2).markPaid("TRANSFER-2").ok();
        assertThat(subscription.state()).isEqualTo("active");
    }

    @Story
    void ordersWithinTheirTermHoldNothingUp() {
        merchant.set("payment_term_days", 20);
        var subscription = started(every("P1W", gbp(10_00)));
        merchant.travelTo("2027-03-27");
        assertThat(subscription.bills())
                .containsExactly("1000 completed", "1000 pending", "1000 pending", "1000 pending");
        assertThat(subscription.state()).isEqualTo("active");

        merchant.travelTo("2027-03-28");
        assertThat(subscription.state()).isEqualTo("overdue");
        subscription.feeOrder(2).markPaid("TRANSFER-2").ok();
        assertThat(subscription.state()).isEqualTo("active");
    }

    @Story
    void debtsOutliveACancelAndAreNotConsolidated() {
        var subscription = started(METERED);
        subscription.use("2027-03-05", 7);
        subscription.use("2027-04-05", 5);
        merchant.travelTo("2027-08-01");
        assertThat(subscription.state()).isEqualTo("cancelled");
        assertThat(subscription.bills()).containsExactly("1000 completed", "1070 pending", "50 pending");

        subscription.usageOrder(1).markPaid("TRANSFER-2").ok();
        subscription.usageOrder(2).markPaid("TRANSFER-3").ok();
        assertThat(subscription.bills()).containsExactly("1000 completed", "1070 completed", "50 completed");
        assertThat(subscription.state()).isEqualTo("cancelled");
    }

    @Story
    void aSubscriptionThatNeverStartedLeavesNoDebt() {
        var subscription = merchant.signUp(METERED, "payment_method_type", "manual");
        merchant.travelTo("2027-03-31");
        assertThat(subscription.bills()).containsExactly("1000 cancelled");
        subscription.setupOrder().markPaid("TRANSFER-1").expect(422);
    }

    @Story
    void aRefundIsRecordedAndMovesNoMoney() {
        var order = started(METERED).setupOrder();
        order.refund(4_00).expect(201);
        merchant.settle();
        assertThat(order.read().json().number("refunded_amount")).isEqualTo(4_00);
        assertThat(merchant.charges()).isEmpty();
    }

    @Story
    void aLiveMerchantWithNoProviderCanBillOnlyByHand() {
        var live = Perennial.shared().liveMerchant();
        var variation = live.variation(METERED);
        var automatic = Json.object("plan_variation_id", variation, "customer_id", live.customer());
        assertThat(live.post("/api/subscriptions", automatic).expect(422).text("message"))
                .contains("provider");

        var subscription = live.signUp(variation, "payment_method_type", "manual");
        subscription.setupOrder().markPaid("TRANSFER-1").ok();
        assertThat(subscription.state()).isEqualTo("active");
    }
}
