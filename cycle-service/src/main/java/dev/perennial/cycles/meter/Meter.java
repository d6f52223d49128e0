package dev.perennial.cycles.meter;

import static java.util.Objects.requireNonNull;

import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.cycle.CycleTerms;
import dev.perennial.contracts.cycle.Fence;
import dev.perennial.contracts.cycle.Schedule;
import dev.perennial.contracts.cycle.SubscriptionState;
import dev.perennial.contracts.event.CycleEvent;
import dev.perennial.contracts.event.Event;
import dev.perennial.contracts.order.Line;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A subscription's clock and meter: the cycles still open, what they announce and when, and which usage they take.
 *
 * @param revision of the last schedule followed
 * @param cycles by number: those with something left to announce, and always the current one
 * @param pauses the holes between cycles so far
 * @param fence set while a command of subscription-service may be changing the next cycle; each fence has its own value
 * @param announcements how many events it has announced
 */
public record Meter(
        UUID merchantId,
        UUID subscriptionId,
        long revision,
        SubscriptionState state,
        @Nullable Instant startDate,
        List<MeteredCycle> cycles,
        @Nullable CycleTerms nextCycle,
        List<Pause> pauses,
        @Nullable UUID fence,
        long announcements) {

    public record Pause(Instant from, Instant until) {
        boolean holds(Instant date) {
            return !date.isBefore(from) && date.isBefore(until);
        }
    }

    public record Outcome(Meter meter, List<Event<CycleEvent>> events) {}

    /** A meter that has followed no schedule yet. */
    public static Meter blank(UUID merchantId, UUID subscriptionId) {
        return new Meter(
                merchantId, subscriptionId, 0, SubscriptionState.PENDING, null, List.of(), null, List.of(), null, 0);
    }

    public MeteredCycle current() {
        return cycles.get(cycles.size() - 1);
    }

    /** Whether revisions are missing between this meter and an event's schedule. */
    public boolean missedSomethingBefore(Schedule schedule) {
        return schedule.revision() > revision + 1;
    }

    /** Takes over a schedule that holds every change since this revision. An old one changes nothing; a new one lifts the fence. */
    public Meter follow(Schedule schedule) {
        if (schedule.revision() <= revision) {
            return this;
        }
        var known = new TreeMap<Integer, MeteredCycle>();
        cycles.forEach(cycle -> known.put(cycle.terms().number(), cycle));
        var holes = new ArrayList<>(pauses);
        var start = startDate;
        for (var terms : confirmedIn(schedule)) {
            start = terms.number() == 1 ? terms.startDate() : start;
            var last = known.isEmpty() ? null : known.lastEntry().getValue().terms();
            if (last != null && terms.number() <= last.number()) {
                known.computeIfPresent(terms.number(), (number, cycle) -> cycle.revised(terms));
                continue;
            }
            if (last != null
                    && last.endDate() != null
                    && terms.startDate() != null
                    && last.endDate().isBefore(terms.startDate())) {
                holes.add(new Pause(last.endDate(), terms.startDate()));
            }
            known.put(terms.number(), new MeteredCycle(terms, MeteredCycle.Stage.CONFIRMED));
        }
        return new Meter(
                merchantId,
                subscriptionId,
                schedule.revision(),
                schedule.state(),
                start,
                stillOpen(known),
                schedule.nextCycle(),
                List.copyOf(holes),
                null,
                announcements);
    }

    public static List<CycleTerms> confirmedIn(Schedule schedule) {
        return Stream.concat(schedule.earlierCycles().stream(), Stream.of(schedule.currentCycle()))
                .toList();
    }

    /** What happens next, if nothing stops it. A fence stops the clock, as the dates may be about to move. */
    public Optional<Milestone> nextMilestone() {
        return milestonesAhead().findFirst();
    }

    /** Whether passing time would announce anything that needs no long rating first. */
    public boolean hasSomethingDue(Moment moment) {
        return sealedCycle().isEmpty() && milestonesDue(moment).findAny().isPresent();
    }

    /** The cycles whose usage {@link #passTime} will need rated. */
    public List<CycleTerms> dueForRating(Moment moment) {
        return milestonesDue(moment)
                .filter(milestone -> milestone.kind() == Milestone.Kind.CUTOFF)
                .map(Milestone::cycle)
                .toList();
    }

    /** The cycle that is closed to usage and keeps all else waiting for its rating. */
    public Optional<CycleTerms> sealedCycle() {
        return cycles.stream()
                .filter(cycle -> cycle.stage() == MeteredCycle.Stage.SEALED)
                .map(MeteredCycle::terms)
                // A cycle that is heard of late can have an earlier cutoff than one already sealed.
                .min(Comparator.comparing(terms -> requireNonNull(terms.usageCutoffDate())));
    }

    /**
     * Announces all that is due, in order. At a cutoff with no entry in {@code rated} it seals that cycle and stops, so
     * that a long rating can run on records that no longer change.
     */
    public Outcome passTime(Moment moment, Map<UUID, List<Line>> rated) {
        var known = new TreeMap<Integer, MeteredCycle>();
        cycles.forEach(cycle -> known.put(cycle.terms().number(), cycle));
        var events = new ArrayList<Event<CycleEvent>>();
        for (var milestone : milestonesDue(moment).toList()) {
            var lines = milestone.kind() == Milestone.Kind.CUTOFF
                    ? rated.get(milestone.cycle().id())
                    : null;
            var stage = switch (milestone.kind()) {
                case START -> MeteredCycle.Stage.STARTED;
                case END -> MeteredCycle.Stage.FINISHED;
                case CUTOFF -> lines == null ? MeteredCycle.Stage.SEALED : MeteredCycle.Stage.RATED;
            };
            known.computeIfPresent(milestone.cycle().number(), (number, cycle) -> cycle.at(stage));
            if (stage == MeteredCycle.Stage.SEALED) {
                break;
            }
            events.add(milestone.announced(this, announcements + events.size() + 1, lines));
        }
        return new Outcome(with(stillOpen(known), fence, announcements + events.size()), events);
    }

    /** Repeats what subscription-service may never have heard: the current cycle's end, and cutoffs that no order bills yet. */
    public Outcome announceAgain(Map<CycleTerms, List<Line>> unbilled) {
        var past = new ArrayList<Milestone>();
        var last = current().terms();
        if (!current().stage().before(MeteredCycle.Stage.FINISHED) && last.postBillingOrderId() == null) {
            past.add(new Milestone(requireNonNull(last.endDate()), Milestone.Kind.END, last));
        }
        unbilled.keySet()
                .forEach(cycle ->
                        past.add(new Milestone(requireNonNull(cycle.usageCutoffDate()), Milestone.Kind.CUTOFF, cycle)));
        past.sort(Milestone.IN_ORDER);
        var events = new ArrayList<Event<CycleEvent>>();
        for (var milestone : past) {
            var lines = milestone.kind() == Milestone.Kind.CUTOFF ? unbilled.get(milestone.cycle()) : null;
            events.add(milestone.announced(this, announcements + events.size() + 1, lines));
        }
        return new Outcome(with(cycles, fence, announcements + events.size()), events);
    }

    /**
     * Agrees that the next cycle may change, and keeps usage out of it until the change is known.
     *
     * @param pinned the next cycle as it was last projected, if it holds usage
     */
    public Meter fenced(Fence request, @Nullable CycleTerms pinned, UUID token) {
        if (request.revision() < revision) {
            // The command that asked has been overtaken, so it can no longer commit.
            return this;
        }
        if (pinned != null && (request.proposed() == null || !pinned.samePlanAndDatesAs(request.proposed()))) {
            throw nextCycleExists("The next cycle (" + pinned.id()
                    + ") already holds usage, so its plan and dates cannot change; delete that usage first");
        }
        if (current().sealed() && (request.movesEnd() || state != SubscriptionState.PAUSED)) {
            throw nextCycleExists(
                    "The current cycle has ended and its usage has been rated; send the request again once the next cycle has started");
        }
        return with(cycles, token, announcements);
    }

    /** For when the command behind that fence is known to be over. A later fence stays. */
    public Meter unfenced(UUID token) {
        return token.equals(fence) ? with(cycles, null, announcements) : this;
    }

    /** Where a record of usage belongs, by what this meter knows. */
    public Placement place(String itemCode, Instant usageDate, Moment moment) {
        return new UsageWindow(this, moment).place(itemCode, usageDate);
    }

    /** Why a stored record can no longer be corrected or deleted, if it cannot. */
    public Optional<Refusal> refusalToChange(Instant usageDate, Moment moment) {
        return new UsageWindow(this, moment).refusalToChange(usageDate);
    }

    /** Whether a cycle is due to start that subscription-service has not confirmed yet. */
    public boolean awaitsRenewal(Instant now) {
        return nextCycle != null
                && nextCycle.startDate() != null
                && !nextCycle.startDate().isAfter(now);
    }

    /** A hold that begins after a cycle was sealed comes too late for it. */
    private Stream<Milestone> milestonesDue(Moment moment) {
        var sealed = sealedCycle().orElse(null);
        return milestonesAhead().takeWhile(milestone -> milestone.cycle().equals(sealed) || moment.reached(milestone));
    }

    private Stream<Milestone> milestonesAhead() {
        return fence != null
                ? Stream.empty()
                : cycles.stream()
                        .flatMap(cycle -> cycle.milestonesAhead().stream())
                        .sorted(Milestone.IN_ORDER);
    }

    private static List<MeteredCycle> stillOpen(NavigableMap<Integer, MeteredCycle> known) {
        return known.values().stream()
                .filter(cycle -> cycle.terms().number() == known.lastKey()
                        || !cycle.milestonesAhead().isEmpty())
                .toList();
    }

    private Meter with(List<MeteredCycle> newCycles, @Nullable UUID newFence, long newAnnouncements) {
        return new Meter(
                merchantId,
                subscriptionId,
                revision,
                state,
                startDate,
                newCycles,
                nextCycle,
                pauses,
                newFence,
                newAnnouncements);
    }

    private static Refusal nextCycleExists(String message) {
        return Refusal.rule("subscription_cycle_next_cycle_exists", message);
    }
}
