package dev.perennial.system.billing;

import static dev.perennial.system.story.Plans.calls;
import static dev.perennial.system.story.Plans.gbp;
import static dev.perennial.system.story.Plans.money;
import static dev.perennial.system.story.Plans.monthly;
import static dev.perennial.system.story.Plans.plan;
import static dev.perennial.system.story.Times.times;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.system.story.Cards;
import dev.perennial.system.story.Json;
import dev.perennial.system.story.Merchant;
import dev.perennial.system.story.Story;
import java.util.UUID;
import java.util.stream.Stream;

/** Changing plan, and cancelling at the cycle's end. */
class ScheduledActionTest {
    private final Merchant merchant = Merchant.at("2027-03-01");

    @Story
    void theNewPlanStartsWithTheNextCycleAndOldUsageKeepsItsPrice() {
        var subscription = merchant.subscribe(monthly(gbp(1_00)).with(calls(10)));
        var dearer = merchant.create(monthly(gbp(3_00)).with(calls(20)).trial("P7D"));
        var variation = dearer.text("variations.0.id");
        subscription.use("2027-03-05", 100);
        subscription.changePlan(variation, "reason", "customer_request").expect(204);
        subscription.use("2027-04-05", 100);

        var action = subscription.read().at("scheduled_action");
        assertThat(Stream.of("type", "reason", "plan_variation_id").map(action::text))
                .containsExactly("change_plan_variation", "customer_request", variation);

        merchant.travelTo("2027-05-02");
        var changed = subscription.read();
        assertThat(Stream.of("plan_id", "plan_variation_id").map(changed::text))
                .containsExactly(dearer.id(), variation);
        assertThat(changed.has("scheduled_action")).isFalse();
        assertThat(subscription.bills()).containsExactly("100 completed", "1300 completed", "2300 completed");
    }

    @Story
    void aChangeInTheLastCycleGoesOnWithAFreshCount() {
        var subscription = merchant.subscribe(monthly(gbp(1_00)).times(1));
        subscription.changePlan(monthly(gbp(2_00)).times(2)).expect(204);
        merchant.travelTo("2028-01-01");
        assertThat(subscription.state()).isEqualTo("finished");
        assertThat(merchant.taken()).containsExactly(1_00L, 2_00L, 2_00L);
    }

    @Story
    void aChangeMayNameThePhaseToStartFrom() {
        var subscription = merchant.subscribe(monthly(gbp(1_00)));
        var target = merchant.create(plan(monthly(gbp(2_00)).times(3), monthly(gbp(9_00))))
                .at("variations.0");
        subscription
                .changePlan(target.id(), "plan_variation_phase_id", UUID.randomUUID())
                .expectInvalid("plan_variation_phase_id");
        subscription
                .changePlan(target.id(), "plan_variation_phase_id", target.text("phases.1.id"))
                .expect(204);
        merchant.travelTo("2027-04-01");
        assertThat(subscription.cycle(2).text("plan_variation_phase_id")).isEqualTo(target.text("phases.1.id"));
        assertThat(merchant.taken()).containsExactly(1_00L, 9_00L);
    }

    @Story
    void aChangeInATrialLeavesTheTrialItsLength() {
        var subscription = merchant.subscribe(monthly(gbp(1_00)).trial("P14D"));
        subscription.changePlan(monthly(gbp(2_00)).trial("P30D")).expect(204);
        merchant.travelTo("2027-03-15");
        assertThat(subscription.cycleEnds()).isEqualTo(times("2027-03-15", "2027-04-15"));
        assertThat(merchant.taken()).containsExactly(2_00L);
    }

    @Story
    void aLaterActionReplacesAnEarlierOne() {
        var changedTwice = merchant.subscribe(monthly(gbp(1_00)));
        changedTwice.changePlan(monthly(gbp(2_00))).expect(204);
        changedTwice.changePlan(monthly(gbp(3_00))).expect(204);
        var leaving = merchant.subscribe(monthly(gbp(1_00)));
        leaving.changePlan(monthly(gbp(2_00))).expect(204);
        leaving.cancelAtCycleEnd().expect(204);

        merchant.travelTo("2027-04-01");
        assertThat(changedTwice.bills()).containsExactly("100 completed", "300 completed");
        assertThat(leaving.bills()).containsExactly("100 completed");
    }

    @Story
    void aScheduledCancelWaitsForTheEndAndNoPlanChangeUndoesIt() {
        var subscription = merchant.subscribe(monthly(gbp(1_00)).times(1));
        subscription.cancelAtCycleEnd().expect(204);
        subscription.changePlan(monthly(gbp(2_00))).expect(422);
        assertThat(subscription.read().text("scheduled_action.type")).isEqualTo("cancel");
        assertThat(subscription.state()).isEqualTo("active");

        merchant.travelTo("2027-04-01");
        assertThat(subscription.state()).isEqualTo("cancelled");
    }

    @Story
    void eitherCanBeWithdrawn() {
        var subscription = merchant.subscribe(monthly(gbp(1_00)));
        subscription.cancelAtCycleEnd().expect(204);
        subscription.withdrawScheduledAction().expect(204);
        subscription.changePlan(monthly(gbp(2_00))).expect(204);
        subscription.withdrawScheduledAction().expect(204);
        assertThat(subscription.read().has("scheduled_action")).isFalse();

        merchant.travelTo("2027-04-01");
        assertThat(merchant.taken()).containsExactly(1_00L, 1_00L);
    }

    @Story
    void aChangeNeedsAStartedSubscriptionAnActivePlanAndTheSameCurrency() {
        var retired = merchant.create(monthly(gbp(2_00)));
        merchant.post("/api/subscription-plans/" + retired.id() + "/deactivate").expect(204);
        var subscription = merchant.signUp(monthly(gbp(1_00)));
        subscription.changePlan(monthly(gbp(2_00))).expect(422);

        subscription.setupOrder().pay(Cards.VISA);
        subscription.changePlan(monthly(money(2_00, "EUR"))).expect(422);
        subscription.changePlan(retired.text("variations.0.id")).expect(422);
        assertThat(subscription.read().has("scheduled_action")).isFalse();
    }

    @Story
    void aMisspeltScheduleIsRefusedRatherThanTakenAsNow() {
        var subscription = merchant.subscribe(monthly(gbp(1_00)));
        var variation = merchant.variation(monthly(gbp(2_00)));
        merchant.post(subscription.path() + "/cancel", Json.object("scheduled", "at_period_end"))
                .expectInvalid("scheduled");
        merchant.post(subscription.path() + "/change-plan", Json.object("plan_variation_id", variation))
                .expectInvalid("scheduled");
        subscription.changePlan(variation, "reason", "boredom").expectInvalid("reason");
        subscription.changePlan(UUID.randomUUID().toString()).expectInvalid("plan_variation_id");
        assertThat(subscription.state()).isEqualTo("active");
    }
}
