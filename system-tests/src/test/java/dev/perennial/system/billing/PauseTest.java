package dev.perennial.system.billing;

import static dev.perennial.system.story.Plans.calls;
import static dev.perennial.system.story.Plans.every;
import static dev.perennial.system.story.Plans.gbp;
import static dev.perennial.system.story.Plans.monthly;
import static dev.perennial.system.story.Times.time;
import static dev.perennial.system.story.Times.times;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.system.story.Cards;
import dev.perennial.system.story.Merchant;
import dev.perennial.system.story.Plans;
import dev.perennial.system.story.Story;
import java.util.List;

class PauseTest {
    private static final Plans.Phase METERED = monthly(gbp(10_00)).with(calls(10));

    private final Merchant merchant = Merchant.at("2027-03-01");

    @Story
    void onlyAnActiveSubscriptionPausesAndOnlyAPausedOneResumes() {
        var subscription = merchant.signUp(monthly(gbp(10_00)));
        subscription.pause().expect(422);
        subscription.setupOrder().pay(Cards.VISA);
        subscription.resume().expect(422);
        subscription.pause().expect(204);
        subscription.pause().expect(422);
        subscription.resume().expect(204);

        subscription.cardDeclines();
        merchant.travelTo("2027-04-01");
        subscription.pause().expect(422);
        subscription.resume().expect(422);
        assertThat(subscription.state()).isEqualTo("overdue");
    }

    @Story
    void aResumeBeforeTheCyclesEndChangesNoDate() {
        var subscription = merchant.subscribe(monthly(gbp(10_00)));
        subscription.pause().expect(204);
        assertThat(subscription.state()).isEqualTo("paused");
        merchant.travelTo("2027-03-31T23:59");
        subscription.resume().expect(204);
        merchant.travelTo("2027-04-01");
        assertThat(subscription.cycleEnds()).isEqualTo(times("2027-04-01", "2027-05-01"));
        assertThat(merchant.taken()).containsExactly(10_00L, 10_00L);
    }

    @Story
    void aLaterResumeStartsTheNextCycleAndANewAnchor() {
        var subscription = merchant.subscribe(monthly(gbp(10_00)).times(3));
        subscription.pause().expect(204);
        merchant.travelTo("2027-08-31");
        assertThat(subscription.cycles())
                .extracting(cycle -> cycle.text("state"))
                .containsExactly("finished");

        subscription.resume().expect(204);
        assertThat(subscription.cycleStarts()).isEqualTo(times("2027-03-01", "2027-08-31"));
        merchant.travelTo("2028-01-01");
        assertThat(subscription.cycleEnds()).isEqualTo(times("2027-04-01", "2027-09-30", "2027-10-31"));
        assertThat(merchant.taken()).containsExactly(10_00L, 10_00L, 10_00L);
    }

    @Story
    void usageRatedInAPauseWaitsForTheResume() {
        var subscription = merchant.subscribe(METERED);
        subscription.pause().expect(204);
        subscription.use("2027-03-20", 7);
        merchant.travelTo("2027-06-10");
        assertThat(merchant.taken()).containsExactly(10_00L);
        assertThat(subscription.upcomingOrder().ok().list("line_items"))
                .extracting(line -> line.number("total_amount"))
                .contains(70L);

        subscription.resume().expect(204);
        merchant.settle();
        assertThat(subscription.bills()).containsExactly("1000 completed", "1070 completed");
        assertThat(subscription.usageOrder(1).createdAt()).isEqualTo(time("2027-06-10"));
    }

    @Story
    void aResumeBeforeTheCutoffStillWaitsForIt() {
        var subscription = merchant.subscribe(METERED);
        subscription.pause().expect(204);
        merchant.travelTo("2027-04-01T06:00");
        subscription.resume().expect(204);
        subscription.use("2027-03-31", 7);
        subscription.report("2027-04-01T03:00", 1).expect(422, "subscription_usage_after_last_cycle");
        merchant.travelTo("2027-04-02");

        assertThat(subscription.cycleEnds()).isEqualTo(times("2027-04-01", "2027-05-01T06:00"));
        assertThat(subscription.feeOrder(2).createdAt()).isEqualTo(time("2027-04-01T12:00"));
        assertThat(merchant.taken()).containsExactly(10_00L, 10_70L);
    }

    @Story
    void aCycleThatStartedBeforeThePauseIsOrderedAtTheResume() {
        var subscription = merchant.subscribe(METERED);
        subscription.use("2027-03-05", 7);
        merchant.travelTo("2027-04-01T06:00");
        subscription.pause().expect(204);
        subscription.use("2027-04-05", 2);
        merchant.travelTo("2027-06-10");
        assertThat(subscription.bills()).containsExactly("1000 completed");

        subscription.resume().expect(204);
        merchant.settle();
        assertThat(subscription.bills()).containsExactly("1000 completed", "1070 completed", "1020 completed");
    }

    @Story
    void noUsageIsTakenBeyondTheRunningCycle() {
        var subscription = merchant.subscribe(METERED);
        subscription.pause().expect(204);
        subscription.report("2027-04-05", 1).expect(422, "subscription_usage_after_last_cycle");
        subscription.resume().expect(204);
        subscription.use("2027-04-05", 1);
    }

    @Story
    void aCancelLongIntoAPauseSettlesAtOnce() {
        var subscription = merchant.subscribe(METERED);
        subscription.use("2027-03-05", 7);
        subscription.pause().expect(204);
        merchant.travelTo("2027-06-10");
        subscription.cancel().expect(204);
        merchant.settle();
        assertThat(subscription.bills()).containsExactly("1000 completed", "70 completed");
        assertThat(subscription.lastOrder().createdAt()).isEqualTo(time("2027-06-10"));
    }

    @Story
    void aScheduledCancelEndsAPausedSubscriptionWithItsCycle() {
        var subscription = merchant.subscribe(METERED);
        subscription.use("2027-03-05", 7);
        subscription.pause().expect(204);
        subscription.cancelAtCycleEnd().expect(204);
        assertThat(subscription.state()).isEqualTo("paused");
        merchant.travelTo("2027-04-02");
        assertThat(subscription.state()).isEqualTo("cancelled");
        assertThat(merchant.taken()).containsExactly(70L, 10_00L);
    }

    @Story
    void withNoCycleRunningAScheduledCancelTakesEffectAtOnce() {
        var paused = merchant.subscribe(monthly(gbp(10_00)));
        paused.pause().expect(204);
        merchant.travelTo("2027-04-01");
        for (var subscription : List.of(paused, merchant.signUp(METERED))) {
            subscription.cancelAtCycleEnd().expect(204);
            assertThat(subscription.state()).isEqualTo("cancelled");
        }
    }

    @Story
    void pausedInItsLastCycleItStillFinishes() {
        var subscription = merchant.subscribe(METERED.times(1));
        subscription.use("2027-03-05", 7);
        subscription.pause().expect(204);
        merchant.travelTo("2027-04-02");
        assertThat(subscription.state()).isEqualTo("finished");
        subscription.resume().expect(422);
        assertThat(merchant.taken()).containsExactly(70L, 10_00L);
    }

    @Story
    void aPlanChangeWaitsForTheResume() {
        var early = merchant.subscribe(monthly(gbp(10_00)));
        var late = merchant.subscribe(monthly(gbp(10_00)));
        var weekly = merchant.variation(every("P1W", gbp(3_00)));
        early.changePlan(weekly).expect(204);
        early.pause().expect(204);
        late.pause().expect(204);
        merchant.travelTo("2027-06-10");
        late.changePlan(weekly).expect(204);

        for (var subscription : List.of(early, late)) {
            subscription.resume().expect(204);
            merchant.settle();
            assertThat(subscription.cycleEnds()).isEqualTo(times("2027-04-01", "2027-06-17"));
            assertThat(subscription.bills()).containsExactly("1000 completed", "300 completed");
        }
    }

    @Story
    void aTrialThatEndsInAPauseIsNotRepeated() {
        var subscription = merchant.subscribe(monthly(gbp(10_00)).trial("P14D"));
        subscription.pause().expect(204);
        merchant.travelTo("2027-05-31");
        subscription.resume().expect(204);
        merchant.settle();
        assertThat(subscription.cycleEnds()).isEqualTo(times("2027-03-15", "2027-06-30"));
        assertThat(subscription.bills()).containsExactly("0 completed", "1000 completed");
    }

    @Story
    void withdrawingTheOnlyThingThatWouldFollowFinishesIt() {
        var subscription = merchant.subscribe(monthly(gbp(10_00)).times(1));
        subscription.changePlan(monthly(gbp(3_00))).expect(204);
        subscription.pause().expect(204);
        merchant.travelTo("2027-06-10");
        assertThat(subscription.state()).isEqualTo("paused");
        subscription.withdrawScheduledAction().expect(204);
        assertThat(subscription.state()).isEqualTo("finished");
    }
}
