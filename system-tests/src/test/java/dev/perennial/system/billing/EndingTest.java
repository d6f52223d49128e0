package dev.perennial.system.billing;

import static dev.perennial.system.story.Plans.calls;
import static dev.perennial.system.story.Plans.every;
import static dev.perennial.system.story.Plans.gbp;
import static dev.perennial.system.story.Plans.monthly;
import static dev.perennial.system.story.Plans.plan;
import static dev.perennial.system.story.Times.time;
import static dev.perennial.system.story.Times.times;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.perennial.system.story.Cards;
import dev.perennial.system.story.Json;
import dev.perennial.system.story.Merchant;
import dev.perennial.system.story.Order;
import dev.perennial.system.story.Plans;
import dev.perennial.system.story.Story;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** Cancelling, and the final settlement. */
class EndingTest {
    private static final Plans.Phase METERED = monthly(gbp(10_00)).with(calls(10));
    private static final Plans.Phase TWO_HOURLY = every("PT2H", gbp(1_00)).with(calls(10));

    private final Merchant merchant = Merchant.at("2027-03-01");

    @Story
    void aCancelIsImmediateAndKeepsThePaidThroughDate() {
        var subscription = merchant.subscribe(monthly(gbp(10_00)));
        merchant.travelTo("2027-03-10");
        subscription.cancel().expect(204);
        assertThat(subscription.state()).isEqualTo("cancelled");

        merchant.travelTo("2028-01-01");
        assertThat(subscription.cycleEnds()).isEqualTo(times("2027-04-01"));
        assertThat(subscription.cycle(1).text("state")).isEqualTo("finished");
        assertThat(subscription.bills()).containsExactly("1000 completed");
    }

    @Story
    void cancellingBeforeTheStartCancelsTheSetupOrder() {
        var subscription = merchant.signUp(METERED);
        subscription.cancel().expect(204);
        merchant.travelTo("2027-06-01");
        assertThat(subscription.bills()).containsExactly("1000 cancelled");
    }

    @Story
    void cancellingInATrialCostsNothing() {
        var subscription = merchant.subscribe(METERED.trial("P14D"));
        subscription.use("2027-03-02", 500);
        subscription.cancel().expect(204);
        merchant.travelTo("2027-06-01");
        assertThat(subscription.bills()).containsExactly("0 completed");
    }

    @Story
    void anEndedSubscriptionTakesNoCommand() {
        var cancelled = merchant.subscribe(monthly(gbp(10_00)));
        cancelled.pause().expect(204);
        cancelled.cancel().expect(204);
        var finished = merchant.subscribe(monthly(gbp(10_00)).times(1));
        merchant.travelTo("2027-04-01");

        for (var ended : List.of(cancelled, finished)) {
            Stream.of(
                            ended.cancel(),
                            ended.cancelAtCycleEnd(),
                            ended.pause(),
                            ended.resume(),
                            merchant.post(ended.path() + "/setup-order"))
                    .forEach(answer -> answer.expect(422));
            ended.changePlan(METERED).expect(422, "subscription_finished");
            ended.moveRenewalTo("2027-04-20").expect(422, "subscription_finished");
        }
        merchant.travelTo("2027-07-01");
        assertThat(merchant.taken()).containsExactly(10_00L, 10_00L);
    }

    @Story
    void theRunningCycleTakesUsageUntilItsCutoffAndIsThenSettled() {
        var subscription = merchant.subscribe(METERED);
        subscription.use("2027-03-01", 1);
        subscription.cancel().expect(204);
        subscription.use("2027-03-20", 2);
        subscription.report("2027-04-01", 1).expect(422, "subscription_usage_after_last_cycle");
        merchant.travelTo("2027-04-01T11:59");
        subscription.use("2027-03-31", 4);

        merchant.travelTo("2027-04-01T12:00");
        subscription.report("2027-03-31", 1).expect(422, "subscription_finished");
        assertThat(subscription.usageOrder(1).billingReason()).isEqualTo("final_settlement");
        assertThat(subscription.bills()).containsExactly("1000 completed", "70 completed");
    }

    @Story
    void aLastCycleWithUsageItemsIsSettledEvenForNothing() {
        var subscription = merchant.subscribe(METERED.times(1));
        merchant.travelTo("2027-04-02");
        assertThat(subscription.bills()).containsExactly("1000 completed", "0 completed");
        assertThat(subscription.usageOrder(1).billingReason()).isEqualTo("final_settlement");
    }

    @Story
    void theSettlementHoldsTheFeeOfACycleThatStartedAndWasNeverOrdered() {
        var subscription = merchant.subscribe(METERED);
        subscription.use("2027-03-05", 7);
        merchant.travelTo("2027-04-01T06:00");
        subscription.cancel().expect(204);
        subscription.use("2027-04-01T05:00", 2);

        merchant.travelTo("2027-05-01T11:59");
        assertThat(subscription.bills()).containsExactly("1000 completed");

        merchant.travelTo("2027-05-01T12:00");
        var settlement = subscription.lastOrder();
        assertThat(settlement.lineTotals()).containsExactlyInAnyOrder(70L, 20L, 10_00L);
        assertThat(List.of(subscription.usageOrder(1), subscription.usageOrder(2), subscription.feeOrder(2)))
                .extracting(Order::id)
                .containsOnly(settlement.id());
    }

    @Story
    void theSettlementKeepsTheUsageOfACancelledOrderAndDropsItsFee() {
        var subscription = merchant.subscribe(METERED);
        subscription.use("2027-03-05", 7);
        subscription.use("2027-04-05", 5);
        subscription.cardDeclines();
        merchant.travelTo("2027-04-10");
        subscription.cancel().expect(204);
        subscription.cardWorks();
        merchant.travelTo("2027-08-01");

        assertThat(subscription.bills()).containsExactly("1000 completed", "1070 cancelled", "120 completed");
        assertThat(subscription.usageOrder(1).id())
                .isEqualTo(subscription.usageOrder(2).id());
    }

    @Story
    void usageOwedIsSettledEvenWhenTheLastCycleHasNoUsageItems() {
        var subscription = merchant.subscribe(plan(METERED.times(1), monthly(gbp(20_00))));
        subscription.use("2027-03-05", 7);
        subscription.cardDeclines();
        merchant.travelTo("2027-04-10");
        subscription.cancel().expect(204);
        subscription.cardWorks();
        merchant.travelTo("2027-08-01");

        assertThat(subscription.bills()).containsExactly("1000 completed", "2070 cancelled", "70 completed");
        assertThat(subscription.lastOrder().createdAt()).isEqualTo(time("2027-05-01"));
    }

    @Story
    void aDeclinedSettlementIsRetriedAndTheStateStaysFinal() {
        var subscription = merchant.subscribe(METERED.times(1));
        subscription.use("2027-03-05", 7);
        subscription.cardDeclines();
        merchant.travelTo("2027-04-03");
        assertThat(subscription.state()).isEqualTo("finished");
        assertThat(subscription.lastOrder().payments()).hasSize(2);

        subscription.cardWorks();
        merchant.travelTo("2027-04-04T12:00");
        assertThat(subscription.state()).isEqualTo("finished");
        assertThat(merchant.taken()).containsExactly(70L, 10_00L);
    }

    @Story
    void aSettlementOutOfRetriesCanStillBePaidAtItsCheckout() {
        var subscription = merchant.subscribe(METERED);
        subscription.use("2027-03-05", 7);
        subscription.cardDeclines();
        subscription.cancel().expect(204);
        merchant.travelTo("2027-12-01");
        assertThat(subscription.lastOrder().payments()).hasSize(5);

        subscription.lastOrder().pay(Cards.MASTERCARD);
        assertThat(subscription.bills()).containsExactly("1000 completed", "70 completed");
        assertThat(subscription.state()).isEqualTo("cancelled");
    }

    @Story
    void atOneInstantTheCyclesEndComesBeforeNewOrders() {
        var subscription = merchant.subscribe(TWO_HOURLY);
        subscription.use("2027-03-01T01:00", 7);
        subscription.cardDeclines();
        merchant.travelTo("2027-03-01T09:00");
        subscription.use("2027-03-01T09:00", 3);

        // At 14:00 cycle 8 starts and then cycle 2's order fails. At 16:00 the cancel precedes cycle 3's order.
        merchant.travelTo("2027-03-01T16:00");
        assertThat(subscription.state()).isEqualTo("cancelled");
        assertThat(subscription.cycles()).hasSize(8);

        subscription.cardWorks();
        merchant.travelTo("2027-03-03");
        // All the usage, and the fees of cycles 3 to 8.
        assertThat(subscription.bills()).containsExactly("100 completed", "170 cancelled", "700 completed");
        assertThat(subscription.lastOrder().createdAt()).isEqualTo(time("2027-03-02T04:00"));
    }

    @Story
    void aFinishedSubscriptionStillOrdersItsCyclesAsTheirCutoffsPass() {
        var subscription = merchant.subscribe(TWO_HOURLY.times(3));
        subscription.use("2027-03-01T01:00", 1);
        subscription.use("2027-03-01T03:00", 2);
        merchant.travelTo("2027-03-01T07:00");
        assertThat(subscription.state()).isEqualTo("finished");
        subscription.use("2027-03-01T05:00", 3);

        merchant.travelTo("2027-03-02");
        assertThat(subscription.bills())
                .containsExactly("100 completed", "110 completed", "120 completed", "30 completed");
    }

    @Story
    void ordersStillUnpaidAreCancelledIntoTheSettlement() {
        var subscription = merchant.subscribe(TWO_HOURLY.times(3));
        subscription.use("2027-03-01T01:00", 1);
        subscription.use("2027-03-01T03:00", 2);
        subscription.cardDeclines();
        merchant.travelTo("2027-03-01T17:00");
        assertThat(subscription.state()).isEqualTo("finished");

        subscription.cardWorks();
        merchant.travelTo("2027-03-10");
        assertThat(subscription.bills())
                .containsExactly("100 completed", "110 cancelled", "120 cancelled", "30 completed");
        assertThat(subscription.cycles())
                .extracting(cycle -> cycle.text("post_billing_order_id"))
                .containsOnly(subscription.lastOrder().id());
    }

    @Story
    void anOrderWithAChargeInFlightWaitsForItsOutcome() {
        var subscription = merchant.subscribe(METERED);
        subscription.use("2027-03-05", 7);
        subscription.cardOutcome("lose_replies", 1_000_000);
        merchant.travelTo("2027-04-02");
        subscription.cancel().expect(204);
        assertThat(subscription.bills()).containsExactly("1000 completed", "1070 pending");

        subscription.cardWorks();
        await().atMost(Duration.ofMinutes(2))
                .until(() -> subscription.feeOrder(2).state().equals("completed"));
        merchant.travelTo("2027-06-01");
        assertThat(subscription.bills()).containsExactly("1000 completed", "1070 completed", "0 completed");
        assertThat(merchant.taken()).containsExactly(10_00L, 10_70L);
    }

    @Story
    void withNoCutoffDelayTheEndTheOrderAndTheSettlementShareAnInstant() {
        var subscription = merchant.set("usage_cutoff_delay", "PT0S").subscribe(METERED);
        subscription.use("2027-03-05", 7);
        subscription.use("2027-04-05", 5);
        subscription.cardDeclines();
        merchant.travelTo("2027-05-01");
        assertThat(subscription.bills()).containsExactly("1000 completed", "1070 cancelled", "120 pending");
        assertThat(subscription.orders())
                .extracting(Order::createdAt)
                .isEqualTo(times("2027-03-01", "2027-04-01", "2027-05-01"));
    }

    @Story
    void aCancelDoesNotGetAHeldOrderCharged() {
        var subscription = merchant.subscribe(METERED);
        subscription.use("2027-03-05", "1e15");
        merchant.travelTo("2027-04-02");
        subscription.cancel().expect(204);
        merchant.travelTo("2027-06-01");
        assertThat(subscription.lastOrder().json().flag("held")).isTrue();
        assertThat(merchant.taken()).containsExactly(10_00L);

        merchant.admin()
                .post(
                        "/admin/held-orders/" + subscription.lastOrder().id() + "/release",
                        Json.object("action", "write_off"))
                .ok();
    }
}
