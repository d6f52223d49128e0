package dev.perennial.system.billing;

import static dev.perennial.system.story.Plans.calls;
import static dev.perennial.system.story.Plans.every;
import static dev.perennial.system.story.Plans.gbp;
import static dev.perennial.system.story.Plans.monthly;
import static dev.perennial.system.story.Plans.plan;
import static dev.perennial.system.story.Times.time;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.system.story.Merchant;
import dev.perennial.system.story.Plans;
import dev.perennial.system.story.Story;
import dev.perennial.system.story.Subscription;
import java.util.List;

/** If nothing changes, the upcoming order is the order that is later created. */
class UpcomingOrderTest {
    private static final Plans.Phase METERED = monthly(gbp(10_00)).with(calls(10));

    private final Merchant merchant = Merchant.at("2027-03-01");

    private void assertForetold(Subscription subscription, long amount, String dueAt) {
        var upcoming = subscription.upcomingOrder().ok();
        assertThat(upcoming.number("amount")).isEqualTo(amount);
        assertThat(upcoming.instant("due_at")).isEqualTo(time(dueAt));

        merchant.travelTo(dueAt);
        var order = subscription.lastOrder();
        assertThat(order.createdAt()).isEqualTo(time(dueAt));
        for (var field : List.of("amount", "currency", "line_items")) {
            assertThat(order.json().at(field)).isEqualTo(upcoming.at(field));
        }
    }

    @Story
    void aFeeAlone() {
        assertForetold(merchant.subscribe(plan(monthly(gbp(5_00)).times(1), monthly(gbp(9_00)))), 9_00, "2027-04-01");
    }

    @Story
    void usageSoFarAndTheNextFee() {
        var subscription = merchant.subscribe(METERED);
        subscription.use("2027-03-05", "7.25");
        subscription.use("2027-04-05", 500);
        assertForetold(subscription, 10_73, "2027-04-01T12:00");
    }

    @Story
    void betweenTheEndAndTheCutoff() {
        var subscription = merchant.subscribe(METERED);
        merchant.travelTo("2027-04-01T06:00");
        subscription.use("2027-03-05", 7);
        subscription.use("2027-04-01T05:00", 500);
        assertForetold(subscription, 10_70, "2027-04-01T12:00");
    }

    @Story
    void inATrial() {
        var subscription = merchant.subscribe(METERED.trial("P14D"));
        subscription.use("2027-03-05", 500);
        assertForetold(subscription, 10_00, "2027-03-15");
    }

    @Story
    void withAPlanChangeAndAMovedDate() {
        var subscription = merchant.subscribe(METERED);
        subscription.use("2027-03-05", 7);
        subscription.changePlan(monthly(gbp(30_00))).expect(204);
        subscription.moveRenewalTo("2027-04-10").expect(204);
        assertForetold(subscription, 30_70, "2027-04-10T12:00");
    }

    @Story
    void withAScheduledCancel() {
        var subscription = merchant.subscribe(METERED);
        subscription.use("2027-03-05", 7);
        subscription.cancelAtCycleEnd().expect(204);
        assertForetold(subscription, 70, "2027-04-01T12:00");
    }

    @Story
    void whileOverdue() {
        var subscription = merchant.subscribe(METERED);
        subscription.use("2027-03-05", 7);
        subscription.use("2027-04-05", 5);
        subscription.cardDeclines();
        merchant.travelTo("2027-04-20");
        assertForetold(subscription, 1_20, "2027-05-01T12:00");
    }

    @Story
    void afterACancelWithACycleNeverOrdered() {
        var subscription = merchant.subscribe(METERED);
        subscription.use("2027-03-05", 7);
        merchant.travelTo("2027-04-01T06:00");
        subscription.cancel().expect(204);
        assertForetold(subscription, 10_70, "2027-05-01T12:00");
    }

    @Story
    void withCyclesShorterThanTheCutoffDelay() {
        var subscription = merchant.subscribe(every("PT2H", gbp(1_00)).with(calls(10)));
        subscription.use("2027-03-01T01:00", 7);
        subscription.use("2027-03-01T03:00", 500);
        merchant.travelTo("2027-03-01T09:00");
        assertForetold(subscription, 1_70, "2027-03-01T14:00");
    }

    @Story
    void thereIsNoneWhenNothingMoreWillBeBilled() {
        var subscription = merchant.subscribe(monthly(gbp(10_00)));
        subscription.cancel().expect(204);
        assertThat(subscription.upcomingOrder().status()).isIn(404, 422);
    }

    @Story
    void beforeTheStartItIsTheOrderAfterTheSetupOrderAndHasNoDate() {
        var subscription = merchant.signUp(plan(METERED.times(1), monthly(gbp(9_00))));
        var upcoming = subscription.upcomingOrder().ok();
        assertThat(upcoming.number("amount")).isEqualTo(9_00);
        assertThat(upcoming.has("due_at")).isFalse();
        assertThat(subscription.bills()).containsExactly("1000 pending");
    }
}
