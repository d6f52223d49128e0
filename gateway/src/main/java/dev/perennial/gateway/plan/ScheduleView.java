package dev.perennial.gateway.plan;

import static java.util.Objects.requireNonNullElse;

import dev.perennial.gateway.api.ItemBody;
import dev.perennial.gateway.api.PhaseBody;
import dev.perennial.gateway.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** A variation as a customer would live through it. */
public record ScheduleView(UUID variationId, List<Step> steps) {
    /** @param hue the stylesheet's name for its colour */
    public record Step(String hue, String when, String what, List<ItemBody> items) {}

    static ScheduleView of(UUID variationId, int trialDays, List<PhaseBody> phases) {
        var steps = new ArrayList<Step>();
        long next = 1;
        if (trialDays > 0) {
            steps.add(
                    new Step("trial", "Cycle " + next++, "Free trial for " + Words.count(trialDays, "day"), List.of()));
        }
        for (var phase : phases) {
            var count = phase.cycleCount();
            var when = count == null
                    ? "From cycle " + next + ", until cancelled"
                    : count == 1 ? "Cycle " + next : "Cycles " + next + " to " + (next + count - 1);
            steps.add(new Step("phase", when, phase.price(), phase.items()));
            next += requireNonNullElse(count, 0);
        }
        if (phases.get(phases.size() - 1).cycleCount() != null) {
            steps.add(new Step("finished", "After cycle " + (next - 1), "The subscription finishes", List.of()));
        }
        return new ScheduleView(variationId, steps);
    }
}
