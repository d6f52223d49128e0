package dev.perennial.contracts.plan;

import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** One way to buy a plan: phases in the order they run, all in one currency. */
public record Variation(UUID id, List<Phase> phases) {
    public Phase firstPhase() {
        return phases.get(0);
    }

    public Currency currency() {
        return firstPhase().currency();
    }

    public Optional<Phase> phase(UUID phaseId) {
        return phases.stream().filter(phase -> phase.id().equals(phaseId)).findFirst();
    }

    public Optional<Phase> phaseAfter(Phase phase) {
        return phases.stream()
                .filter(other -> other.ordinal() > phase.ordinal())
                .findFirst();
    }
}
