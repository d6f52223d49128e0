package dev.perennial.subscriptions.subscription;

import static java.util.Objects.requireNonNull;

import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.cycle.CycleTerms;
import dev.perennial.contracts.cycle.SubscriptionState;
import dev.perennial.contracts.plan.Phase;
import dev.perennial.contracts.time.Cadence;
import dev.perennial.subscriptions.plan.Offer;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.UUID;

/** Which cycle comes next, and its dates. */
record Calendar(Subscription subscription, Circumstances circumstances) {
    /** It gets its dates when it is paid for. */
    Cycle first(Offer offer) {
        var trial = subscription.agreement.trialDuration();
        var phaseId = trial != null && trial.days() > 0
                ? null
                : offer.variation().firstPhase().id();
        return new Cycle(circumstances.ids().get(), 1, offer.variation().id(), phaseId, 1);
    }

    /** Dates a cycle that counts from its own start. */
    void anchor(Cycle cycle, Instant start) {
        if (cycle.trial()) {
            cycle.start = start;
            cycle.end = requireNonNull(subscription.agreement.trialDuration()).after(start);
        } else {
            date(cycle, start, Cadence.from(start, phaseOf(cycle).cycleDuration()));
        }
    }

    /** The cycle that follows the running one without a break. */
    Optional<Cycle> next() {
        var current = subscription.current();
        return following().map(next -> {
            if (current.cadence == null) {
                anchor(next, current.end());
            } else {
                date(next, current.end(), current.cadence.then(phaseOf(next).cycleDuration()));
            }
            return next;
        });
    }

    /** The next cycle, as far as one is certain to start if nothing changes but payments. */
    Optional<Cycle> projected() {
        boolean goesOn =
                subscription.state == SubscriptionState.ACTIVE || subscription.state == SubscriptionState.OVERDUE;
        return goesOn && !(subscription.scheduledAction instanceof ScheduledAction.Cancel) ? next() : Optional.empty();
    }

    /** The next cycle, with no dates. Empty when none is left. */
    Optional<Cycle> following() {
        var current = subscription.current();
        if (subscription.scheduledAction instanceof ScheduledAction.ChangePlanVariation change) {
            var offer = circumstances.offer(change.planVariationId());
            return Optional.of(cycleIn(change.planVariationId(), offer.phase(change.planVariationPhaseId()), 1));
        }
        var phase = phaseOf(current);
        if (current.trial()) {
            return Optional.of(cycleIn(current.variationId, phase, 1));
        }
        if (phase.cycleCount() == null || current.numberInPhase < phase.cycleCount()) {
            return Optional.of(cycleIn(current.variationId, phase, current.numberInPhase + 1));
        }
        return circumstances
                .offer(current.variationId)
                .variation()
                .phaseAfter(phase)
                .map(later -> cycleIn(current.variationId, later, 1));
    }

    /** Moves the running cycle's end, which becomes the anchor. */
    void moveEnd(Instant end) {
        var current = subscription.current();
        if (!end.isAfter(current.end())) {
            throw Refusal.rule(
                    "subscription_cycle_end_date_too_early",
                    "renewal_date must be later than the cycle's end, " + current.end());
        }
        var latest = current.end().atOffset(ZoneOffset.UTC).plusYears(1).toInstant();
        if (end.isAfter(latest)) {
            throw Refusal.rule(
                    "subscription_cycle_end_date_too_far",
                    "renewal_date must be at most a year after the cycle's end, so no later than " + latest);
        }
        if (current.cutoff != null) {
            current.cutoff = end.plus(Duration.between(current.end(), current.cutoff));
        }
        current.end = end;
        current.cadence = null;
    }

    CycleTerms terms(Cycle cycle) {
        return cycle.terms(circumstances.offer(cycle.variationId));
    }

    private Cycle cycleIn(UUID variationId, Phase phase, int numberInPhase) {
        var current = subscription.current();
        var cycle = new Cycle(subscription.nextCycleId, current.number + 1, variationId, phase.id(), numberInPhase);
        cycle.previousId = current.id;
        return cycle;
    }

    private void date(Cycle cycle, Instant start, Cadence cadence) {
        cycle.start = start;
        cycle.cadence = cadence;
        cycle.end = cadence.end();
        cycle.cutoff = phaseOf(cycle).usageItems().isEmpty()
                ? null
                : cadence.end().plus(circumstances.settings().usageCutoffDelay());
    }

    private Phase phaseOf(Cycle cycle) {
        return circumstances.offer(cycle.variationId).phase(cycle.phaseId);
    }
}
