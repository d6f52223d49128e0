package dev.perennial.system.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.system.simulation.Simulation.Weather;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** {@code -Dperennial.lives=100000} runs more, and {@code -Dperennial.seed=N} starts from another seed. */
class SimulationTest {
    private static final long FIRST_SEED = Long.getLong("perennial.seed", 1);
    private static final long LIVES = Long.getLong("perennial.lives", 400);

    @Test
    void noStormLosesAUnitOrBillsOneTwice() {
        eachSeed(LIVES, seed -> live(seed, Weather.STORM));
    }

    @Test
    void aJumpOfTheClockGivesWhatSteadyStepsDo() {
        eachSeed(
                (LIVES + 3) / 4,
                seed -> assertThat(live(seed, Weather.JUMPS))
                        .as(repeat(seed))
                        .containsExactlyElementsOf(live(seed, Weather.STEADY)));
    }

    /** A renewal date moved past a rating, and two cycles sealed at once. */
    @Test
    void theRarestStormsComeToRestToo() {
        LongStream.of(49, 8783, 10_398).forEach(seed -> live(seed, Weather.STORM));
    }

    @Test
    void aSeedAlwaysGivesTheSameLife() {
        assertThat(live(7, Weather.STORM)).isEqualTo(live(7, Weather.STORM)).isNotEqualTo(live(8, Weather.STORM));
    }

    /** Guards against a simulation that passes because nothing happens in it. */
    @Test
    void livesMeetEveryKindOfTrouble() {
        var diaries = LongStream.rangeClosed(1, 150)
                .mapToObj(seed -> String.join("\n", live(seed, Weather.STORM)))
                .toList();

        assertThat(List.of(
                        "pause: done",
                        "resume: done",
                        "change plan: done",
                        "withdraw: done",
                        "correct: done",
                        "subscription_cycle_next_cycle_exists",
                        "subscription_usage_locked",
                        "service_unavailable",
                        "silent: true",
                        "data: lost",
                        "cycle 9:",
                        "CANCELLED at",
                        "COMPLETED at"))
                .allMatch(event -> diaries.stream().anyMatch(diary -> diary.contains(event)));
    }

    private static void eachSeed(long count, LongConsumer test) {
        LongStream.range(FIRST_SEED, FIRST_SEED + count).forEach(test);
    }

    private static List<String> live(long seed, Weather weather) {
        var simulation = new Simulation(seed, weather);
        try {
            simulation.run();
            return simulation.diary;
        } catch (RuntimeException | AssertionError failure) {
            throw new AssertionError(
                    repeat(seed) + ". " + weather + ": " + failure + "\n" + String.join("\n", simulation.diary),
                    failure);
        }
    }

    private static String repeat(long seed) {
        return "Repeat with -Dperennial.seed=" + seed + " -Dperennial.lives=1";
    }
}
