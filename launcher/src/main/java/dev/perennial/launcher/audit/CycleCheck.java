package dev.perennial.launcher.audit;

import dev.perennial.contracts.cycle.SubscriptionState;
import java.util.function.Consumer;

/** Cycles are numbered without gaps, never overlap, and leave no hole but a pause. */
record CycleCheck(History history, Consumer<Breach> report) {
    void run() {
        var cycles = history.cycles();
        if (cycles.isEmpty()) {
            breach("it has no cycle");
            return;
        }
        if (cycles.get(0).number() != 1) {
            breach("its first cycle is number %s", cycles.get(0).number());
        }
        cycles.forEach(this::checkDates);
        for (int index = 1; index < cycles.size(); index++) {
            checkFollows(cycles.get(index - 1), cycles.get(index));
        }
        checkStillRuns(cycles.get(cycles.size() - 1));
    }

    private void checkDates(History.Cycle cycle) {
        var state = history.standing().state();
        if (cycle.start() != null && cycle.end() != null) {
            if (!cycle.start().isBefore(cycle.end())) {
                breach("cycle %s does not end after it starts", cycle.number());
            }
        } else if (history.cycles().size() > 1
                || (state != SubscriptionState.PENDING && state != SubscriptionState.CANCELLED)) {
            breach("cycle %s has no dates", cycle.number());
        }
    }

    private void checkFollows(History.Cycle before, History.Cycle cycle) {
        if (cycle.number() != before.number() + 1) {
            breach("cycle %s follows cycle %s", cycle.number(), before.number());
        } else if (before.end() != null && cycle.start() != null) {
            if (cycle.start().isBefore(before.end())) {
                breach("cycle %s overlaps cycle %s", cycle.number(), before.number());
            } else if (cycle.start().isAfter(before.end())
                    && cycle.start().isAfter(history.standing().lastResumed())) {
                breach("no cycle and no pause covers %s to %s", before.end(), cycle.start());
            }
        }
    }

    private void checkStillRuns(History.Cycle last) {
        var standing = history.standing();
        boolean runs = standing.state() == SubscriptionState.ACTIVE || standing.state() == SubscriptionState.OVERDUE;
        if (runs && standing.atRest() && last.end() != null && !last.end().isAfter(standing.now())) {
            report.accept(history.breach(
                    Invariant.AT_REST,
                    "cycle %s ended at %s, and nothing is set to follow it",
                    last.number(),
                    last.end()));
        }
    }

    private void breach(String problem, Object... values) {
        report.accept(history.breach(Invariant.CYCLES, problem, values));
    }
}
