package dev.perennial.cycles.meter;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import dev.perennial.contracts.cycle.CycleTerms;
import dev.perennial.contracts.cycle.Schedule;
import dev.perennial.contracts.event.CycleEvent;
import dev.perennial.contracts.event.Event;
import dev.perennial.contracts.merchant.MerchantClock;
import dev.perennial.contracts.order.Line;
import dev.perennial.platform.data.work.Timer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What one transaction does to a locked meter, gathered so that a whole batch is saved in three statements. */
public final class MeterChange {
    /** A row of the cycles table. */
    record Cycle(
            Meter of,
            CycleTerms terms,
            boolean confirmed,
            Instant createdAt,
            @Nullable List<Line> ratedLines) {}

    private final StoredMeter before;
    private final MerchantClock clock;
    private final Moment moment;
    private final Map<UUID, Cycle> cycles = new HashMap<>();
    private final List<Event<CycleEvent>> events = new ArrayList<>();
    private Meter meter;

    MeterChange(StoredMeter before, MerchantClock clock) {
        this.before = before;
        this.clock = clock;
        this.moment = before.moment(clock, Instant.now());
        this.meter = before.meter();
    }

    public Meter meter() {
        return meter;
    }

    public void become(Meter changed) {
        meter = changed;
    }

    public void become(Meter.Outcome outcome) {
        meter = outcome.meter();
        events.addAll(outcome.events());
    }

    public void follow(Schedule schedule) {
        var earlier = meter;
        meter = earlier.follow(schedule);
        if (meter.revision() == earlier.revision()) {
            return;
        }
        var known = earlier.cycles().stream().map(MeteredCycle::terms).toList();
        Meter.confirmedIn(schedule).stream()
                .filter(terms -> !known.contains(terms))
                .forEach(terms -> project(terms, true, schedule));
        if (schedule.nextCycle() != null && !schedule.nextCycle().equals(earlier.nextCycle())) {
            project(schedule.nextCycle(), false, schedule);
        }
    }

    /** Keeps the lines of a cycle whose records can no longer change. */
    private void rated(CycleTerms terms, List<Line> lines) {
        cycles.put(terms.id(), new Cycle(meter, terms, true, requireNonNull(terms.startDate()), lines));
    }

    /** Nothing behind a sealed cycle is rated until that cycle has been. */
    List<CycleTerms> awaitingRating() {
        return meter.sealedCycle().isPresent() ? List.of() : meter.dueForRating(moment);
    }

    void passTime(Map<UUID, List<Line>> ratings) {
        var due = meter.dueForRating(moment);
        var outcome = meter.passTime(moment, ratings);
        var announced = outcome.events().stream()
                .filter(event -> event.data().lines() != null)
                .map(event -> event.data().cycleId())
                .collect(toSet());
        due.stream()
                .filter(terms -> announced.contains(terms.id()))
                .forEach(terms -> rated(terms, requireNonNull(ratings.get(terms.id()))));
        become(outcome);
    }

    boolean changed() {
        return !meter.equals(before.meter());
    }

    StoredMeter after() {
        return new StoredMeter(meter, before.version() + 1, before.heldUntil());
    }

    Collection<Cycle> cycles() {
        return cycles.values();
    }

    List<Event<CycleEvent>> events() {
        return events;
    }

    @Nullable
    Wait waitingFor() {
        if (meter.fence() != null) {
            return Wait.FENCE;
        }
        return meter.sealedCycle().isPresent() ? Wait.RATING : null;
    }

    Alarm alarm() {
        var dueAt = waitingFor() == null
                ? meter.nextMilestone().map(Milestone::time).orElse(null)
                : null;
        // Time has just been passed, so only a hold can have left something due.
        if (dueAt != null && !dueAt.isAfter(moment.now())) {
            return new Alarm(dueAt, before.heldUntil(), true);
        }
        return new Alarm(dueAt, Timer.wakeAt(clock, dueAt), false);
    }

    record Alarm(@Nullable Instant dueAt, @Nullable Instant wakeAt, boolean held) {}

    private void project(CycleTerms terms, boolean confirmed, Schedule schedule) {
        cycles.put(
                terms.id(),
                new Cycle(meter, terms, confirmed, requireNonNullElse(terms.startDate(), schedule.createdAt()), null));
    }
}
