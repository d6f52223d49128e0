package dev.perennial.launcher.audit;

import static java.util.stream.Collectors.toSet;

import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The checks that need only one subscription's history. They hold at any moment, however busy it is. */
public final class Invariants {
    private Invariants() {}

    /** Invariants 1 to 4, and that a subscription which says it is at rest has no renewal left to make. */
    public static void check(History history, Consumer<Breach> report) {
        new CycleCheck(history, report).run();
        new BillingCheck(history, report).run();
        new OrderCheck(history, report).run();
    }

    /** How the two services' copies differ, which they may while an event is on its way. */
    public static Optional<Breach> disagreement(History history) {
        var standing = history.standing();
        var meter = history.meter();
        if (meter.revision() != standing.revision() || meter.state() != standing.state()) {
            return Optional.of(history.breach(
                    Invariant.AT_REST,
                    "subscription-service has it %s at revision %s, and cycle-service %s at revision %s",
                    standing.state(),
                    standing.revision(),
                    meter.state(),
                    meter.revision()));
        }
        var copies = meter.cycles().stream()
                .filter(History.Metered::confirmed)
                .map(History.Metered::cycle)
                .collect(toSet());
        var originals = Set.copyOf(history.cycles());
        return Stream.concat(history.cycles().stream(), copies.stream())
                .filter(cycle -> !copies.contains(cycle) || !originals.contains(cycle))
                .findFirst()
                .map(cycle -> history.breach(Invariant.AT_REST, "the services differ on cycle %s", cycle.number()));
    }
}
