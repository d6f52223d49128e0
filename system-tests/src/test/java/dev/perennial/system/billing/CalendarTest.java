package dev.perennial.system.billing;

import static dev.perennial.system.story.Plans.every;
import static dev.perennial.system.story.Plans.gbp;
import static dev.perennial.system.story.Plans.monthly;
import static dev.perennial.system.story.Plans.plan;
import static dev.perennial.system.story.Times.times;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.system.story.Json;
import dev.perennial.system.story.Merchant;
import dev.perennial.system.story.Story;
import java.util.List;

/** When cycles end. */
class CalendarTest {
    @Story
    void theLastDayOfTheMonthSurvivesFebruary() {
        var merchant = Merchant.at("2027-01-31");
        var subscription = merchant.subscribe(monthly(gbp(10_00)));
        merchant.travelTo("2027-04-01");
        assertThat(subscription.cycleEnds()).isEqualTo(times("2027-02-28", "2027-03-31", "2027-04-30"));
        assertThat(subscription.cycleStarts()).isEqualTo(times("2027-01-31", "2027-02-28", "2027-03-31"));
    }

    @Story
    void aYearlyPlanFromALeapDayLosesNoYear() {
        var merchant = Merchant.at("2028-02-29");
        var subscription = merchant.subscribe(every("P1Y", gbp(99_00)));
        merchant.travelTo("2032-02-28T23:59");
        assertThat(subscription.cycleEnds()).isEqualTo(times("2029-02-28", "2030-02-28", "2031-02-28", "2032-02-29"));
        assertThat(merchant.taken()).containsExactly(99_00L, 99_00L, 99_00L, 99_00L);
    }

    @Story
    void monthsAndDaysAreSummedBeforeTheyAreAdded() {
        var merchant = Merchant.at("2027-01-31");
        var subscription = merchant.subscribe(every("P1M15D", gbp(10_00)));
        merchant.travelTo("2027-05-01");
        // 28 February + 15 days, 31 March + 30 days, 30 April + 45 days.
        assertThat(subscription.cycleEnds()).isEqualTo(times("2027-03-15", "2027-04-30", "2027-06-14"));
    }

    @Story
    void aCycleEndsAtItsMicrosecondAndNotBefore() {
        var merchant = Merchant.at("2027-03-01T09:30:00.123456Z");
        var subscription = merchant.subscribe(every("P1W", gbp(10_00)));

        merchant.travelTo("2027-03-08T09:30:00.123455Z");
        assertThat(subscription.cycles())
                .extracting(cycle -> cycle.text("state"))
                .containsExactly("active");

        merchant.travelTo("2027-03-08T09:30:00.123456Z");
        assertThat(subscription.cycles())
                .extracting(cycle -> cycle.text("state"))
                .containsExactly("finished", "active");
        assertThat(merchant.taken()).containsExactly(10_00L, 10_00L);
    }

    @Story
    void theFirstAnchorIsTheEndOfTheTrial() {
        var merchant = Merchant.at("2027-01-17");
        var subscription = merchant.subscribe(monthly(gbp(10_00)).trial("P14D"));
        merchant.travelTo("2027-03-01");
        assertThat(subscription.cycleEnds()).isEqualTo(times("2027-01-31", "2027-02-28", "2027-03-31"));
    }

    @Story
    void monthsAndYearsKeepTheAnchorAcrossPhases() {
        var merchant = Merchant.at("2027-01-31");
        var subscription = merchant.subscribe(
                plan(monthly(gbp(1_00)).times(1), every("P1Y", gbp(50_00)).times(1), monthly(gbp(5_00))));
        merchant.travelTo("2028-03-01");
        assertThat(subscription.cycleEnds()).isEqualTo(times("2027-02-28", "2028-02-29", "2028-03-31"));
    }

    @Story
    void monthsKeepTheAnchorAcrossAPlanChange() {
        var merchant = Merchant.at("2027-01-31");
        var subscription = merchant.subscribe(monthly(gbp(10_00)));
        subscription.changePlan(every("P3M", gbp(25_00))).expect(204);
        merchant.travelTo("2027-06-01");
        assertThat(subscription.cycleEnds()).isEqualTo(times("2027-02-28", "2027-05-31", "2027-08-31"));
    }

    @Story
    void anyOtherChangeOfDurationStartsANewAnchor() {
        var merchant = Merchant.at("2027-01-31");
        var subscription = merchant.subscribe(
                plan(monthly(gbp(1_00)).times(1), every("P1W", gbp(2_00)).times(1), monthly(gbp(3_00))));
        merchant.travelTo("2027-04-07");
        assertThat(subscription.cycleEnds()).isEqualTo(times("2027-02-28", "2027-03-07", "2027-04-07", "2027-05-07"));
    }

    @Story
    void phasesRunByOrdinalWhateverTheirOrderInTheRequest() {
        var merchant = Merchant.at("2027-03-01");
        var later = monthly(gbp(9_00)).json().with("ordinal", 40);
        var earlier = monthly(gbp(5_00)).times(1).json().with("ordinal", 7);
        var subscription = merchant.subscribe(() ->
                Json.object("name", "Gaps", "variations", List.of(Json.object("phases", List.of(later, earlier)))));
        merchant.travelTo("2027-04-01");
        assertThat(subscription.bills()).containsExactly("500 completed", "900 completed");
    }
}
