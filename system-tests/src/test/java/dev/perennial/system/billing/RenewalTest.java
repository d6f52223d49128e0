package dev.perennial.system.billing;

import static dev.perennial.system.story.Plans.beyond;
import static dev.perennial.system.story.Plans.calls;
import static dev.perennial.system.story.Plans.every;
import static dev.perennial.system.story.Plans.gbp;
import static dev.perennial.system.story.Plans.monthly;
import static dev.perennial.system.story.Plans.plan;
import static dev.perennial.system.story.Plans.tiered;
import static dev.perennial.system.story.Plans.upTo;
import static dev.perennial.system.story.Times.time;
import static dev.perennial.system.story.Times.times;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.perennial.system.story.Merchant;
import dev.perennial.system.story.Order;
import dev.perennial.system.story.Story;
import java.util.List;

/** What follows a cycle, and when it is billed. */
class RenewalTest {
    private final Merchant merchant = Merchant.at("2027-03-01");

    @Story
    void aWholeLife() {
        var introductory = monthly(gbp(5_00)).times(2);
        var regular = monthly(gbp(29_00)).times(2).with(tiered(upTo(1000, 0), upTo(10_000, 10), beyond(5)));
        var subscription = merchant.subscribe(plan(introductory, regular).trial("P14D"));

        merchant.travelTo("2027-05-20");
        subscription.use("2027-05-20", 12_000);
        merchant.travelTo("2027-07-01");
        subscription.use("2027-07-01", 1001);
        merchant.travelTo("2027-07-16");

        assertThat(subscription.state()).isEqualTo("finished");
        assertThat(subscription.cycleEnds())
                .isEqualTo(times("2027-03-15", "2027-04-15", "2027-05-15", "2027-06-15", "2027-07-15"));
        assertThat(subscription.orders())
                .extracting(Order::createdAt, Order::amount)
                .containsExactly(
                        tuple(time("2027-03-01"), 0L),
                        tuple(time("2027-03-15"), 5_00L),
                        tuple(time("2027-04-15"), 5_00L),
                        tuple(time("2027-05-15"), 29_00L),
                        tuple(time("2027-06-15T12:00"), 29_00L + 1000_00L),
                        tuple(time("2027-07-15T12:00"), 10L));

        merchant.travelTo("2030-01-01");
        assertThat(merchant.taken()).containsExactly(10L, 5_00L, 5_00L, 29_00L, 1029_00L);
    }

    @Story
    void eachCyclePointsToTheOneBeforeAndToItsOrder() {
        var subscription = merchant.subscribe(monthly(gbp(10_00)));
        merchant.travelTo("2027-04-01");
        var first = subscription.cycle(1);
        var second = subscription.cycle(2);

        assertThat(first.text("order_id")).isEqualTo(subscription.setupOrder().id());
        assertThat(List.of("previous_cycle_id", "usage_cutoff_date", "post_billing_order_id"))
                .noneMatch(first::has);
        assertThat(second.text("previous_cycle_id")).isEqualTo(first.id());
        assertThat(subscription.read().text("current_cycle_id")).isEqualTo(second.id());
        assertThat(subscription.feeOrder(2).json().text("subscription_data.active_cycle_id"))
                .isEqualTo(second.id());
    }

    @Story
    void oneOrderAtTheCutoffHoldsTheOldUsageAndTheNewFee() {
        var subscription = merchant.subscribe(monthly(gbp(10_00)).with(calls(10)));
        subscription.use("2027-03-05", 7);
        merchant.travelTo("2027-04-01T11:59:59.999999Z");
        assertThat(subscription.cycle(1).instant("usage_cutoff_date")).isEqualTo(time("2027-04-01T12:00"));
        assertThat(subscription.cycle(2).has("order_id")).isFalse();

        merchant.travelTo("2027-04-01T12:00");
        var order = subscription.feeOrder(2);
        assertThat(subscription.usageOrder(1).id()).isEqualTo(order.id());
        assertThat(order.lineTotals()).containsExactlyInAnyOrder(70L, 10_00L);
        assertThat(order.json().text("subscription_data.settled_cycle_id"))
                .isEqualTo(subscription.cycle(1).id());
        assertThat(merchant.taken()).containsExactly(10_00L, 10_70L);
    }

    @Story
    void onlyThePreviousCyclesCutoffDelaysAnOrder() {
        var subscription = merchant.subscribe(
                plan(monthly(gbp(1_00)).times(1), monthly(gbp(2_00)).times(1).with(calls(1)), monthly(gbp(3_00))));
        merchant.travelTo("2027-06-01");
        assertThat(subscription.orders())
                .extracting(Order::createdAt)
                .isEqualTo(times("2027-03-01", "2027-04-01", "2027-05-01T12:00", "2027-06-01"));
    }

    @Story
    void aShortCycleWithoutUsageIsBilledBeforeAnEarlierOneThatWaitsForACutoff() {
        var metered = every("PT2H", gbp(1_00)).times(1).with(calls(10));
        var subscription =
                merchant.subscribe(plan(metered, every("PT2H", gbp(2_00)).times(2)));
        subscription.use("2027-03-01T01:00", 7);
        merchant.travelTo("2027-03-03");

        assertThat(subscription.feeOrder(3).createdAt()).isEqualTo(time("2027-03-01T04:00"));
        assertThat(subscription.feeOrder(2).createdAt()).isEqualTo(time("2027-03-01T14:00"));
        assertThat(subscription.bills()).containsExactly("100 completed", "200 completed", "270 completed");
    }

    @Story
    void anOrderForNothingCompletesWithoutACharge() {
        var subscription = merchant.subscribe(monthly(gbp(0)).with(calls(10)));
        subscription.cardDeclines();
        merchant.travelTo("2027-04-02");
        assertThat(subscription.bills()).containsExactly("0 completed", "0 completed");
        assertThat(subscription.state()).isEqualTo("active");
    }

    @Story
    void aPlanWithoutUsageFinishesWithNoFurtherOrder() {
        var subscription = merchant.subscribe(monthly(gbp(10_00)).times(1));
        merchant.travelTo("2027-04-01");
        assertThat(subscription.state()).isEqualTo("finished");
        merchant.travelTo("2028-04-01");
        assertThat(subscription.bills()).containsExactly("1000 completed");
        assertThat(subscription.cycles())
                .extracting(cycle -> cycle.text("state"))
                .containsExactly("finished");
    }

    @Story
    void twoHourCyclesAreBilledTwelveHoursBehind() {
        var subscription = merchant.subscribe(every("PT2H", gbp(1_00)).with(calls(10)));
        merchant.travelTo("2027-03-01T13:00");
        subscription.use("2027-03-01T01:59", 1);
        subscription.use("2027-03-01T02:00", 2);
        subscription.use("2027-03-01T05:00", 3);
        assertThat(subscription.cycles()).hasSize(7);
        assertThat(subscription.bills()).containsExactly("100 completed");

        merchant.travelTo("2027-03-01T16:00");
        subscription.report("2027-03-01T03:00", 1).expect(422, "subscription_usage_locked");
        subscription.use("2027-03-01T04:00", 1);
        merchant.travelTo("2027-03-01T18:00");
        assertThat(subscription.bills())
                .containsExactly("100 completed", "110 completed", "120 completed", "140 completed");
    }

    @Story
    void theCutoffDelayIsASetting() {
        var subscription = merchant.set("usage_cutoff_delay", "P3D")
                .subscribe(monthly(gbp(10_00)).with(calls(10)));
        merchant.travelTo("2027-04-03T23:00");
        subscription.use("2027-03-31", 7);
        merchant.travelTo("2027-04-04");
        assertThat(subscription.cycle(1).instant("usage_cutoff_date")).isEqualTo(time("2027-04-04"));
        assertThat(merchant.taken()).containsExactly(10_00L, 10_70L);
    }

    @Story
    void aChangedCutoffDelayNeverBillsBeforeTheDateACycleShows() {
        var subscription = merchant.subscribe(monthly(gbp(10_00)).with(calls(10)));
        merchant.set("usage_cutoff_delay", "PT1H").travelTo("2027-06-02");
        assertThat(subscription.usageOrder(1).createdAt())
                .isEqualTo(subscription.cycle(1).instant("usage_cutoff_date"));
        assertThat(subscription.usageOrder(2).createdAt())
                .isEqualTo(subscription.cycle(2).instant("usage_cutoff_date"));
        assertThat(subscription.usageOrder(3).createdAt()).isEqualTo(time("2027-06-01T01:00"));
    }
}
