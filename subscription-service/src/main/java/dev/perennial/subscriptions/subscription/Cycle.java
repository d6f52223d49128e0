package dev.perennial.subscriptions.subscription;

import static java.util.Objects.requireNonNull;

import dev.perennial.contracts.cycle.CycleTerms;
import dev.perennial.contracts.money.Money;
import dev.perennial.contracts.order.Line;
import dev.perennial.contracts.time.Cadence;
import dev.perennial.subscriptions.plan.Offer;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A cycle that billing has not done with. Its fields are stored, by name, in the subscription's document. */
final class Cycle {
    final UUID id;
    final int number;
    final UUID variationId;

    /** None in a trial. */
    final @Nullable UUID phaseId;

    /** From 1, for the phase's cycle count. */
    final int numberInPhase;

    @Nullable
    UUID previousId;

    @Nullable
    Instant start;

    @Nullable
    Instant end;

    /** Only where usage is billed. */
    @Nullable
    Instant cutoff;

    /** None if the next cycle starts a new anchor. */
    @Nullable
    Cadence cadence;

    /** Its end has been dealt with. */
    boolean over;

    @Nullable
    UUID orderId;

    @Nullable
    UUID usageOrderId;

    /** As rated at the cutoff. */
    @Nullable
    List<Line> usage;

    /** Its usage is on an order that has not been cancelled. */
    boolean usageOrdered;

    /** The schedule revision that last changed it. */
    long revision;

    Cycle(UUID id, int number, UUID variationId, @Nullable UUID phaseId, int numberInPhase) {
        this.id = id;
        this.number = number;
        this.variationId = variationId;
        this.phaseId = phaseId;
        this.numberInPhase = numberInPhase;
    }

    boolean trial() {
        return phaseId == null;
    }

    boolean running() {
        return start != null && !over;
    }

    Instant start() {
        return requireNonNull(start);
    }

    Instant end() {
        return requireNonNull(end);
    }

    boolean usageOwed() {
        return cutoff != null && !usageOrdered;
    }

    boolean awaitsRating() {
        return cutoff != null && usage == null;
    }

    /** When nothing more can be recorded in it. */
    Instant closes() {
        return cutoff == null ? end() : cutoff;
    }

    CycleTerms terms(Offer offer) {
        var phase = offer.phase(phaseId);
        return new CycleTerms(
                id,
                number,
                previousId,
                variationId,
                phaseId,
                trial(),
                start,
                end,
                cutoff,
                trial() ? Money.zero(phase.currency()) : phase.fee(),
                phase.usageItems(),
                orderId,
                usageOrderId);
    }
}
