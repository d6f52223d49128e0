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
import static dev.perennial.cycles.meter.Schedules.schedule;
import static dev.perennial.cycles.meter.Schedules.trial;
import static dev.perennial.cycles.meter.Schedules.undated;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.perennial.contracts.cycle.CycleTerms;
import dev.perennial.contracts.cycle.Fence;
import dev.perennial.contracts.event.CycleEvent;
import dev.perennial.contracts.event.Event;
import dev.perennial.contracts.merchant.MerchantClock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MeterTest {
    private static final UUID TOKEN = new UUID(2, 1);

    @Test
    void aCycleStartsEndsAndIsCutOffEachAtItsOwnTime() {
        var outcome = pass(active(), at(1000));

        assertThat(story(outcome))
                .containsExactly("1 started at 0", "1 finished at 100", "1 usage_cutoff_reached at 112");
        assertThat(outcome.events()).extracting(Event::version).containsExactly(1L, 2L, 3L);
        assertThat(pass(outcome.meter(), at(2000)).events()).isEmpty();
    }

    @Test
    void nothingHappensAMicrosecondEarly() {
        assertThat(story(pass(active(), Moment.at(hour(100).minusNanos(1000))))).containsExactly("1 started at 0");
    }

    @Test
    void aPendingSubscriptionKeepsNoTime() {
        assertThat(meter(PENDING, null, undated()).nextMilestone()).isEmpty();
    }

    @Test
    void aTrialEndsAndIsNeverRated() {
        assertThat(story(pass(meter(CANCELLED, null, trial(50)), at(1000))))
                .containsExactly("1 started at 0", "1 finished at 50");
    }

    @Test
    void atOneInstantTheEndComesFirstAndTheCutoffLast() {
        var meter = meter(ACTIVE, null, cycle(1, 0, 12), cycle(2, 12, 24), cycle(3, 24, 36));

        assertThat(story(pass(meter, at(24))))
                .endsWith("2 finished at 24", "3 started at 24", "1 usage_cutoff_reached at 24");
    }

    @Test
    void howOftenTimeIsCheckedChangesNoEvent() {
        var cycles = IntStream.range(0, 30)
                .mapToObj(n -> cycle(n + 1, 2L * n, 2L * n + 2))
                .toArray(CycleTerms[]::new);
        var atOnce = pass(meter(ACTIVE, null, cycles), at(100));
        assertThat(atOnce.events()).hasSize(90);
        assertThat(atOnce.meter().cycles()).hasSize(1);

        for (int seed = 0; seed < 50; seed++) {
            var random = new Random(seed);
            var meter = meter(ACTIVE, null, cycles);
            var events = new ArrayList<Event<CycleEvent>>();
            for (int now = 0; now < 100; now += random.nextInt(9)) {
                var step = pass(meter, at(now));
                events.addAll(step.events());
                meter = step.meter();
            }
            assertThat(events).as("seed %d", seed).isEqualTo(atOnce.events());
        }
    }

    @Test
    void aRepeatedScheduleChangesNothingAndAGapShows() {
        var meter = active();

        assertThat(meter.follow(schedule(1, CANCELLED, null, cycle(1, 0, 100)))).isEqualTo(meter);
        assertThat(meter.missedSomethingBefore(schedule(2, ACTIVE, null, cycle(1, 0, 100))))
                .isFalse();
        assertThat(meter.missedSomethingBefore(schedule(3, ACTIVE, null, cycle(1, 0, 100))))
                .isTrue();
    }

    @Test
    void newsOfAClosedCycleDoesNotOpenItAgain() {
        var closed = pass(meter(ACTIVE, null, cycle(1, 0, 100), cycle(2, 100, 200)), at(150))
                .meter();

        var later = closed.follow(schedule(2, ACTIVE, null, cycle(1, 0, 100), cycle(2, 100, 200)));

        assertThat(pass(later, at(150)).events()).isEmpty();
    }

    @Test
    void anEndThatMovedIsAnnouncedAgain() {
        var ended = pass(active(), at(100)).meter();

        var moved = ended.follow(schedule(2, ACTIVE, null, cycle(1, 0, 150)));

        assertThat(story(pass(moved, at(1000)))).containsExactly("1 finished at 150", "1 usage_cutoff_reached at 162");
    }

    @Test
    void aCutoffWithNoRatingSealsTheCycleAndWhatFollowsWaits() {
        var sealed = meter(ACTIVE, null, cycle(1, 0, 100), cycle(2, 100, 200)).passTime(at(205), Map.of());

        assertThat(story(sealed)).endsWith("2 started at 100");
        assertThat(sealed.meter().sealedCycle()).contains(cycle(1, 0, 100));
        assertThat(story(pass(sealed.meter(), at(205))))
                .containsExactly("1 usage_cutoff_reached at 112", "2 finished at 200");
    }

    @Test
    void aHoldKeepsBackOnlyTheCutoffsThatARunningClockLivedThrough() {
        var skippedTo = MerchantClock.REAL.movedTo(hour(112), hour(0));

        assertThat(story(pass(active(), Moment.of(MerchantClock.REAL, hour(500), true))))
                .endsWith("1 finished at 100");
        assertThat(story(pass(active(), Moment.of(skippedTo, hour(1), true))))
                .endsWith("1 usage_cutoff_reached at 112");
        assertThat(story(pass(active(), Moment.of(MerchantClock.standingAt(hour(112)), hour(0), true))))
                .endsWith("1 usage_cutoff_reached at 112");
    }

    @Test
    void aHoldComesTooLateForASealedCycle() {
        var sealed = active().passTime(at(112), Map.of()).meter();

        assertThat(sealed.hasSomethingDue(at(112))).isFalse();
        assertThat(story(pass(sealed, Moment.of(MerchantClock.REAL, hour(113), true))))
                .containsExactly("1 usage_cutoff_reached at 112");
    }

    @Test
    void aFenceStopsTheClockUntilItsOwnCommandIsOverOrANewRevisionComes() {
        var fenced = active().fenced(fence(null), null, TOKEN);

        assertThat(pass(fenced, at(1000)).events()).isEmpty();
        assertThat(fenced.unfenced(new UUID(2, 2)).fence()).isEqualTo(TOKEN);
        assertThat(fenced.unfenced(TOKEN)).isEqualTo(active());
        assertThat(fenced.follow(schedule(2, PAUSED, null, cycle(1, 0, 100))).fence())
                .isNull();
    }

    @Test
    void usageInTheNextCyclePinsItsDates() {
        var pinned = cycle(2, 100, 200);

        assertThatThrownBy(() -> active().fenced(fence(null), pinned, TOKEN))
                .hasMessageContaining("already holds usage");
        assertThatThrownBy(() -> active().fenced(fence(cycle(2, 150, 250)), pinned, TOKEN))
                .hasMessageContaining("already holds usage");
        assertThat(active().fenced(fence(pinned), pinned, TOKEN).fence()).isEqualTo(TOKEN);
    }

    @Test
    void aRatedCycleCannotMoveButAPausedSubscriptionCanStillChange() {
        var rated = pass(active(), at(112)).meter();
        var paused = pass(meter(PAUSED, null, cycle(1, 0, 100)), at(112)).meter();

        assertThatThrownBy(() -> rated.fenced(fence(null), null, TOKEN)).hasMessageContaining("has been rated");
        assertThat(paused.fenced(fence(null), null, TOKEN).fence()).isEqualTo(TOKEN);
    }

    @Test
    void whatMayHaveBeenLostIsAnnouncedAgainUnderNewVersions() {
        var again = pass(active(), at(112)).meter().announceAgain(Map.of(cycle(1, 0, 100), List.of()));

        assertThat(story(again)).containsExactly("1 finished at 100", "1 usage_cutoff_reached at 112");
        assertThat(again.events()).extracting(Event::version).containsExactly(4L, 5L);
    }

    private static Fence fence(CycleTerms proposed) {
        return new Fence(MERCHANT, SUBSCRIPTION, 1, cycleId(2), proposed, false);
    }

    private static List<String> story(Meter.Outcome outcome) {
        return outcome.events().stream()
                .map(event -> event.data().number() + " " + event.type().substring("cycle.".length()) + " at "
                        + Duration.between(hour(0), event.time()).toHours())
                .toList();
    }
}
