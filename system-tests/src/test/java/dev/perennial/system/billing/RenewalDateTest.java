package dev.perennial.system.billing;

import static dev.perennial.system.story.Plans.calls;
import static dev.perennial.system.story.Plans.gbp;
import static dev.perennial.system.story.Plans.monthly;
import static dev.perennial.system.story.Times.time;
import static dev.perennial.system.story.Times.times;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.system.story.Json;
import dev.perennial.system.story.Merchant;
import dev.perennial.system.story.Story;

class RenewalDateTest {
    private final Merchant merchant = Merchant.at("2027-03-01");

    @Story
    void theMovedDateTakesTheCutoffAlongAndIsTheNewAnchor() {
        var subscription = merchant.subscribe(monthly(gbp(10_00)).with(calls(10)));
        subscription.moveRenewalTo("2027-05-31").expect(204);
        assertThat(subscription.cycle(1).instant("usage_cutoff_date")).isEqualTo(time("2027-05-31T12:00"));
        assertThat(subscription.use("2027-05-20", 7).text("subscription_cycle_id"))
                .isEqualTo(subscription.cycle(1).id());

        merchant.travelTo("2027-07-01");
        assertThat(subscription.cycleEnds()).isEqualTo(times("2027-05-31", "2027-06-30", "2027-07-31"));
        assertThat(subscription.bills()).containsExactly("1000 completed", "1070 completed", "1000 completed");
    }

    @Story
    void anExtendedTrialFirstChargesOnItsNewEnd() {
        merchant.travelTo("2027-06-15");
        var subscription = merchant.subscribe(monthly(gbp(10_00)).trial("P30D"));
        subscription.moveRenewalTo("2027-07-26").expect(204);
        assertThat(subscription.read().instant("trial_end_date")).isEqualTo(time("2027-07-26"));

        merchant.travelTo("2027-07-25T23:59");
        assertThat(merchant.taken()).isEmpty();
        merchant.travelTo("2027-07-26");
        assertThat(merchant.taken()).containsExactly(10_00L);
    }

    @Story
    void afterTheTrialItsEndStaysWhereItWas() {
        var subscription = merchant.subscribe(monthly(gbp(10_00)).trial("P14D"));
        merchant.travelTo("2027-03-20");
        subscription.moveRenewalTo("2027-04-20").expect(204);
        assertThat(subscription.read().instant("trial_end_date")).isEqualTo(time("2027-03-15"));
    }

    @Story
    void itMovesOnlyLaterAndByAYearAtMost() {
        var subscription = merchant.subscribe(monthly(gbp(10_00)));
        subscription.moveRenewalTo("2027-03-20").expect(422, "subscription_cycle_end_date_too_early");
        subscription.moveRenewalTo("2027-04-01").expect(422, "subscription_cycle_end_date_too_early");
        subscription.moveRenewalTo("2028-04-01T00:00:01").expect(422, "subscription_cycle_end_date_too_far");
        subscription.moveRenewalTo("2028-04-01").expect(204);
    }

    @Story
    void itNeedsARunningCycle() {
        var paused = merchant.subscribe(monthly(gbp(10_00)));
        paused.pause().expect(204);
        merchant.travelTo("2027-04-01");
        paused.moveRenewalTo("2027-04-20").expect(422);
        merchant.signUp(monthly(gbp(10_00))).moveRenewalTo("2027-05-20").expect(422);
    }

    @Story
    void itGivesAnOverdueCustomerMoreTime() {
        var subscription = merchant.subscribe(monthly(gbp(10_00)));
        subscription.cardDeclines();
        merchant.travelTo("2027-04-20");
        subscription.moveRenewalTo("2027-05-10").expect(204);
        merchant.travelTo("2027-05-09");
        assertThat(subscription.state()).isEqualTo("overdue");
        merchant.travelTo("2027-05-10");
        assertThat(subscription.state()).isEqualTo("cancelled");
    }

    @Story
    void anyOffsetIsReadAndNoOffsetIsRefused() {
        var subscription = merchant.subscribe(monthly(gbp(10_00)));
        var path = subscription.path() + "/change-renewal-date";
        merchant.post(path, Json.object("renewal_date", "2027-04-10T00:00:00")).expectInvalid("renewal_date", "offset");
        merchant.post(path, Json.object("renewal_date", "2027-04-10T05:30:00+05:30"))
                .expect(204);
        assertThat(subscription.cycleEnds()).isEqualTo(times("2027-04-10"));
    }
}
