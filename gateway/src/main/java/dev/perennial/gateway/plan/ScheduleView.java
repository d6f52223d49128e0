package dev.perennial.gateway.plan;

import static java.util.Objects.requireNonNullElse;

import dev.perennial.contracts.time.Cadence;
import dev.perennial.contracts.time.TrialDuration;
import dev.perennial.gateway.api.ItemBody;
import dev.perennial.gateway.api.PhaseBody;
import dev.perennial.gateway.text.Words;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.UUID;

/** A variation as a customer would live through it. */
public record ScheduleView(UUID variationId, List<Step> steps) {
    private static final int MOST_CYCLES_DATED = 1000;

    /**
     * The trial, a phase, or the end.
     *
     * @param hue the stylesheet's name for its colour
     */
    public record Step(String hue, String when, String date, String what, List<ItemBody> items) {}

    /** @param start when this customer subscribes */
    static ScheduleView of(UUID variationId, int trialDays, List<PhaseBody> phases, Instant start) {
        var steps = new ArrayList<Step>();
        long next = 1;
        if (trialDays > 0) {
            steps.add(new Step(
                    "trial",
                    "Cycle " + next++,
                    Words.day(start),
                    "Free trial for " + Words.count(trialDays, "day"),
                    List.of()));
        }
        var dates = startDates(phases, new TrialDuration(trialDays).after(start));
        for (int i = 0; i < phases.size(); i++) {
            var phase = phases.get(i);
            var count = phase.cycleCount();
            var when = count == null
                    ? "From cycle " + next + ", until cancelled"
                    : count == 1 ? "Cycle " + next : "Cycles " + next + " to " + (next + count - 1);
            steps.add(new Step("phase", when, dates.get(i), phase.price(), phase.items()));
            next += requireNonNullElse(count, 0);
        }
        if (phases.get(phases.size() - 1).cycleCount() != null) {
            steps.add(new Step(
                    "finished",
                    "After cycle " + (next - 1),
                    dates.get(phases.size()),
                    "The subscription finishes",
                    List.of()));
        }
        return new ScheduleView(variationId, steps);
    }

    /** The day each phase starts, then the day the last one ends; empty beyond a very long phase. */
    private static List<String> startDates(List<PhaseBody> phases, Instant anchor) {
        var dates = new ArrayList<>(List.of(Words.day(anchor)));
        Cadence cadence = null;
        for (var phase : phases) {
            var count = phase.cycleCount();
            if (count == null || count > MOST_CYCLES_DATED) {
                break;
            }
            cadence =
                    cadence == null ? Cadence.from(anchor, phase.cycleDuration()) : cadence.then(phase.cycleDuration());
            for (int cycle = 1; cycle < count; cycle++) {
                cadence = cadence.then(phase.cycleDuration());
            }
            dates.add(Words.day(cadence.end()));
        }
        dates.addAll(Collections.nCopies(phases.size() + 1 - dates.size(), ""));
        return dates;
    }
}
