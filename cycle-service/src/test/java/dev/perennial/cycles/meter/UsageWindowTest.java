package dev.perennial.cycles.meter;

import static dev.perennial.contracts.cycle.SubscriptionState.ACTIVE;
import static dev.perennial.contracts.cycle.SubscriptionState.CANCELLED;
import static dev.perennial.contracts.cycle.SubscriptionState.PAUSED;
import static dev.perennial.contracts.cycle.SubscriptionState.PENDING;
import static dev.perennial.cycles.meter.Schedules.MERCHANT;
import static dev.perennial.cycles.meter.Schedules.SUBSCRIPTION;
import static dev.perennial.cycles.meter.Schedules.active;
import static dev.perennial.cycles.meter.Schedules.at;
import static dev.perennial.cycles.meter.Schedules.cycle;
import static dev.perennial.cycles.meter.Schedules.cycleId;
import static dev.perennial.cycles.meter.Schedules.hour;
import static dev.perennial.cycles.meter.Schedules.meter;
import static dev.perennial.cycles.meter.Schedules.pass;
import static dev.perennial.cycles.meter.Schedules.trial;
import static dev.perennial.cycles.meter.Schedules.undated;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.cycle.Fence;
import dev.perennial.contracts.merchant.MerchantClock;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UsageWindowTest {
    @ParameterizedTest(name = "dated {0}, reported at {1}: {2}")
    @CsvSource({
        "-1,  50,  subscription_usage_before_subscription_start",
        "0,   50,  cycle 1",
        "99,  50,  cycle 1",
        "99,  111, cycle 1",
        "99,  112, probably subscription_usage_locked",
        "100, 50,  probably cycle 2",
        "100, 100, cycle 2",
        "200, 50,  subscription_usage_future_cycle_limit_exceeded",
        "200, 150, probably subscription_usage_future_cycle_limit_exceeded",
        "200, 200, undecided"
    })
    void aRecordBelongsToTheCycleThatHoldsItsDate(int date, int now, String expected) {
        assertThat(place(active(), date, at(now))).isEqualTo(expected);
    }

    @Test
    void shortCyclesStayOpenSideBySide() {
        var meter = meter(ACTIVE, null, cycle(1, 0, 2), cycle(2, 2, 4), cycle(3, 4, 6), cycle(4, 6, 20));

        assertThat(Stream.of(1, 3, 5).map(date -> place(meter, date, at(14))))
                .containsExactly("subscription_usage_locked", "cycle 2", "cycle 3");
    }

    @Test
    void aPendingSubscriptionTakesNothingYetAndAnExpiredOneNever() {
        assertThat(place(meter(PENDING, null, undated()), 1, at(1)))
                .isEqualTo("probably subscription_usage_before_subscription_start");
        assertThat(place(meter(CANCELLED, null, undated()), 1, at(1))).isEqualTo("subscription_finished");
    }

    @Test
    void aCancelledSubscriptionTakesUsageUntilItsLastCutoff() {
        var meter = meter(CANCELLED, null, cycle(1, 0, 100));

        assertThat(place(meter, 99, at(111))).isEqualTo("cycle 1");
        assertThat(place(meter, 100, at(111))).isEqualTo("subscription_usage_after_last_cycle");
        assertThat(place(meter, 99, at(112))).isEqualTo("subscription_finished");
    }

    @Test
    void aPauseTakesNoUsageEvenLongAfterIt() {
        var paused = meter(PAUSED, null, cycle(1, 0, 100));
        var resumed = pass(meter(ACTIVE, null, cycle(1, 0, 100), cycle(2, 300, 400), cycle(3, 400, 500)), at(450))
                .meter();

        assertThat(place(paused, 100, at(150))).isEqualTo("probably subscription_usage_after_last_cycle");
        assertThat(place(resumed, 100, at(450))).isEqualTo("subscription_usage_after_last_cycle");
        assertThat(place(resumed, 300, at(450))).isEqualTo("subscription_usage_locked");
    }

    @Test
    void aTrialTakesUsageUntilItsEnd() {
        var meter = meter(ACTIVE, null, trial(50), cycle(2, 50, 150));

        assertThat(place(meter, 10, at(49))).isEqualTo("cycle 1");
        assertThat(place(meter, 10, at(50))).isEqualTo("subscription_usage_locked");
    }

    @Test
    void anUnknownCodeIsRefusedWithTheKnownOnes() {
        assertThat(active().place("Calls", hour(1), at(1))).isInstanceOfSatisfying(Placement.Refused.class, refused -> {
            assertThat(refused.refusal().code()).isEqualTo("subscription_item_code_not_found");
            assertThat(refused.refusal()).hasMessageEndingWith("which meters calls");
        });
    }

    @Test
    void aFenceKeepsOnlyTheNextCycleWaiting() {
        var fenced =
                active().fenced(new Fence(MERCHANT, SUBSCRIPTION, 1, cycleId(2), null, false), null, new UUID(2, 1));

        assertThat(place(fenced, 99, at(50))).isEqualTo("cycle 1");
        assertThat(place(fenced, 100, at(50))).isEqualTo("undecided");
    }

    @Test
    void aHoldAdmitsLateUsageButNeverIntoASealedCycle() {
        var held = Moment.of(MerchantClock.REAL, hour(150), true);

        assertThat(place(active(), 99, held)).isEqualTo("cycle 1");
        assertThat(place(active().passTime(at(112), Map.of()).meter(), 99, held))
                .isEqualTo("subscription_usage_locked");
    }

    @Test
    void aRecordCanChangeUntilItsCutoff() {
        assertThat(active().refusalToChange(hour(99), at(111))).isEmpty();
        assertThat(active().refusalToChange(hour(99), at(112)))
                .map(Refusal::code)
                .contains("subscription_usage_locked");
        assertThat(active().refusalToChange(hour(150), at(112))).isEmpty();
    }

    private static String place(Meter meter, int date, Moment moment) {
        var placement = meter.place("calls", hour(date), moment);
        if (placement instanceof Placement.Accepted accepted) {
            return (accepted.ahead() ? "probably " : "") + "cycle "
                    + accepted.cycleId().getLeastSignificantBits();
        }
        if (placement instanceof Placement.Refused refused) {
            return (refused.certain() ? "" : "probably ") + refused.refusal().code();
        }
        return "undecided";
    }
}
