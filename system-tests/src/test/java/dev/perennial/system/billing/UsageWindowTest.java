package dev.perennial.system.billing;

import static dev.perennial.system.story.Plans.calls;
import static dev.perennial.system.story.Plans.gbp;
import static dev.perennial.system.story.Plans.metered;
import static dev.perennial.system.story.Plans.monthly;
import static dev.perennial.system.story.Plans.plan;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.system.story.Cards;
import dev.perennial.system.story.Json;
import dev.perennial.system.story.Merchant;
import dev.perennial.system.story.Plans;
import dev.perennial.system.story.Story;
import java.util.List;
import java.util.stream.Stream;

/** Which cycle a usage record belongs to, and whether it is billed. */
class UsageWindowTest {
    private static final Plans.Phase METERED = monthly(gbp(10_00)).with(calls(10));

    private final Merchant merchant = Merchant.at("2027-03-01T15:00");

    @Story
    void usageOnTheLastPartialDayIsBilledWithItsCycle() {
        var subscription = merchant.subscribe(METERED);
        merchant.travelTo("2027-04-01T16:00");
        subscription.use("2027-04-01T14:59", 1);
        subscription.use("2027-04-01T14:59:59.999999Z", 2);
        subscription.use("2027-04-01T15:00", 40);
        merchant.travelTo("2027-05-03");
        assertThat(subscription.bills()).containsExactly("1000 completed", "1030 completed", "1400 completed");
    }

    @Story
    void datesOutsideEveryWindowGetTheirOwnCodes() {
        var subscription = merchant.signUp(METERED.times(4));
        subscription.report("2027-03-02", 1).expect(422, "subscription_usage_before_subscription_start");
        subscription.setupOrder().pay(Cards.VISA);
        subscription.report("2027-03-01T14:59", 1).expect(422, "subscription_usage_before_subscription_start");
        subscription.report("2027-05-01T15:00", 1).expect(422, "subscription_usage_future_cycle_limit_exceeded");

        merchant.travelTo("2027-06-02T03:00");
        subscription.report("2027-06-01T14:59", 1).expect(422, "subscription_usage_locked");
        subscription.report("2027-07-01T15:00", 1).expect(422, "subscription_usage_after_last_cycle");
        assertThat(subscription.usages()).isEmpty();
    }

    @Story
    void aRecordIsCheckedAgainstItsOwnCyclesCodes() {
        var subscription =
                merchant.subscribe(plan(METERED.times(1), monthly(gbp(10_00)).with(metered("storage", "max", 3))));
        subscription.report("2027-03-10", 1, "storage").expect(400, "subscription_item_code_not_found");
        subscription.report("2027-04-10", 1, "calls").expect(400, "subscription_item_code_not_found");
        subscription.use("2027-04-10", 5, "storage");
        merchant.travelTo("2027-04-01T16:00");
        subscription.use("2027-03-10", 1, "calls");
        merchant.travelTo("2027-05-03");
        assertThat(subscription.bills()).containsExactly("1000 completed", "1010 completed", "1015 completed");
    }

    @Story
    void theNextCycleAppearsAsPendingAndKeepsItsId() {
        var subscription = merchant.subscribe(METERED);
        var next = subscription.use("2027-04-10", 1).text("subscription_cycle_id");
        assertThat(subscription.cycles())
                .extracting(cycle -> cycle.text("state"))
                .containsExactly("active", "pending");
        merchant.travelTo("2027-04-01T15:00");
        assertThat(subscription.read().text("current_cycle_id")).isEqualTo(next);
    }

    @Story
    void usageInTheNextCyclePinsItUntilItIsDeleted() {
        var subscription = merchant.subscribe(METERED);
        var record = subscription.use("2027-04-10", 1);
        Stream.of(subscription.pause(), subscription.changePlan(METERED), subscription.moveRenewalTo("2027-04-20"))
                .forEach(answer -> answer.expect(422, "subscription_cycle_next_cycle_exists"));
        var second = subscription.use("2027-04-11", 1);

        Stream.of(record, second)
                .forEach(usage -> merchant.delete("/api/subscription-usages/" + usage.id())
                        .expect(204));
        subscription.moveRenewalTo("2027-04-20").expect(204);
        assertThat(subscription.use("2027-04-10", 1).text("subscription_cycle_id"))
                .isEqualTo(subscription.cycle(1).id());
    }

    @Story
    void usageUnderAScheduledPlanPinsThatPlan() {
        var subscription = merchant.subscribe(METERED);
        subscription
                .changePlan(monthly(gbp(10_00)).with(metered("storage", "max", 3)))
                .expect(204);
        subscription.use("2027-04-10", 5, "storage");
        subscription.withdrawScheduledAction().expect(422, "subscription_cycle_next_cycle_exists");
    }

    @Story
    void aWithdrawnCancelNeverLosesUsageOfTheNextCycle() {
        var subscription = merchant.subscribe(METERED);
        subscription.use("2027-04-10", 7);
        subscription.cancelAtCycleEnd().expect(204);
        subscription.report("2027-04-10", 1).expect(422, "subscription_usage_after_last_cycle");
        subscription.withdrawScheduledAction().expect(204);
        merchant.travelTo("2027-05-03");
        assertThat(subscription.bills()).containsExactly("1000 completed", "1000 completed", "1070 completed");
    }

    @Story
    void aScheduledCancelIsNoWayAroundThePin() {
        var subscription = merchant.subscribe(METERED);
        subscription.use("2027-04-10", 7);
        subscription.cancelAtCycleEnd().expect(204);
        var moved = subscription.moveRenewalTo("2027-04-20");
        var withdrawn = subscription.withdrawScheduledAction();
        // Were both allowed, the record would be billed in a cycle that does not hold its date.
        assertThat(List.of(moved.status(), withdrawn.status())).contains(422);
    }

    @Story
    void recordsOfACycleThatNeverStartsStayListedAndAreNotBilled() {
        var subscription = merchant.subscribe(METERED);
        subscription.use("2027-03-10", 1);
        subscription.use("2027-04-10", 500);
        subscription.cancel().expect(204);
        merchant.travelTo("2027-08-01");
        assertThat(subscription.usages()).hasSize(2);
        assertThat(subscription.bills()).containsExactly("1000 completed", "10 completed");
    }

    @Story
    void aRecordIsBilledAtItsLastCorrectionUnlessDeleted() {
        var subscription = merchant.subscribe(METERED);
        var corrected = "/api/subscription-usages/"
                + subscription.use("2027-03-10", 100).id();
        var deleted = "/api/subscription-usages/"
                + subscription.use("2027-03-10", 500).id();
        merchant.travelTo("2027-04-02T02:59");
        merchant.patch(corrected, Json.object("quantity", 7)).ok();
        merchant.delete(deleted).expect(204);

        merchant.travelTo("2027-04-02T03:00");
        merchant.patch(corrected, Json.object("quantity", 1)).expect(422, "subscription_usage_locked");
        merchant.delete(corrected).expect(422, "subscription_usage_locked");
        assertThat(merchant.taken()).containsExactly(10_00L, 10_70L);
    }

    @Story
    void aScheduledCancelAndAPauseAreNoWayAroundThePinEither() {
        var subscription = merchant.subscribe(METERED);
        subscription.use("2027-04-10", 7);
        subscription.cancelAtCycleEnd().expect(204);
        subscription.pause().expect(422, "subscription_cycle_next_cycle_exists");
    }

    @Story
    void usageSentAheadInATrialIsBilledWithThePaidCycle() {
        var subscription = merchant.subscribe(METERED.trial("P14D"));
        subscription.use("2027-03-15T14:59", 500);
        subscription.use("2027-03-15T15:00", 7);
        merchant.travelTo("2027-03-15T15:00");
        subscription.report("2027-03-10", 1).expect(422, "subscription_usage_locked");
        merchant.travelTo("2027-04-17");
        assertThat(subscription.bills()).containsExactly("0 completed", "1000 completed", "1070 completed");
    }
}
