package dev.perennial.subscriptions.subscription;

import dev.perennial.contracts.cycle.CycleTerms;
import dev.perennial.contracts.cycle.Schedule;
import dev.perennial.contracts.event.CycleEvent;
import dev.perennial.contracts.event.Event;
import dev.perennial.contracts.event.SubscriptionEvent;
import dev.perennial.contracts.time.Instants;
import dev.perennial.subscriptions.plan.Offer;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A subscription with its rules, for one transaction: the way in for time, for commands and for payments. */
public final class Life {
    /** Keeps a transaction short after a long jump. The timer takes up the rest. */
    private static final int STEPS_AT_A_TIME = 100;

    private final Subscription subscription;
    private final Journal journal;
    private final Course course;
    private final Collecting collecting;
    private final Agenda agenda;

    public Life(Subscription subscription, Circumstances circumstances) {
        var calendar = new Calendar(subscription, circumstances);
        this.subscription = subscription;
        this.journal = new Journal(calendar);
        this.course = new Course(subscription, calendar, new Invoicing(subscription, circumstances, journal), journal);
        this.collecting = new Collecting(course);
        this.agenda = new Agenda(subscription, course, collecting);
    }

    /** A pending subscription, with its first cycle and its setup order. */
    public static Life begin(
            Agreement agreement, Offer offer, @Nullable String externalReference, Circumstances circumstances) {
        var subscription =
                new Subscription(agreement, offer.planId(), circumstances.ids().get());
        subscription.externalReference = externalReference;
        var life = new Life(subscription, circumstances);
        var first = life.course.calendar().first(offer);
        subscription.cycles.add(first);
        life.journal.changed(first);
        life.journal.announce(SubscriptionEvent.CREATED, agreement.createdAt());
        life.course.invoicing().orderCycle(first, agreement.setupOrderId(), agreement.createdAt());
        return life;
    }

    public Subscription subscription() {
        return subscription;
    }

    public Journal journal() {
        return journal;
    }

    public Changing changing() {
        return new Changing(course);
    }

    public Collecting collecting() {
        return collecting;
    }

    /** The merchant's time, or the latest that this subscription has seen: its time never runs backward. */
    public Instant now(Instant merchantTime) {
        return Instants.later(merchantTime, Instants.later(subscription.asOf, subscription.heardUntil));
    }

    /** Takes in a cycle's end or its rated usage. A repeat, or one for an end since moved, changes nothing. */
    public void hear(Event<CycleEvent> event) {
        var data = event.data();
        subscription
                .cycle(data.cycleId())
                .filter(cycle -> data.endDate().equals(cycle.end))
                .ifPresent(cycle -> {
                    boolean rated = data.lines() != null && cycle.awaitsRating();
                    if (rated) {
                        cycle.usage = data.lines();
                    }
                    if (rated
                            || (event.type().equals(CycleEvent.FINISHED)
                                    && cycle.running()
                                    && !subscription.state.ended())) {
                        subscription.heardUntil = Instants.later(subscription.heardUntil, event.time());
                    }
                });
    }

    /** Does what is due by {@code now}, in order, as far as a charge in flight or usage not yet rated. */
    public void advance(Instant now) {
        advance(now, task -> true);
    }

    /** The same, but goes past orders that wait for their usage, so that a command need not wait for cycle-service. */
    public void advancePastRatings(Instant now) {
        advance(now, Agenda.Task::ready);
    }

    /** Whether anything due by {@code now} has yet to be done. */
    public boolean behind(Instant now) {
        return due(now, task -> true).isPresent();
    }

    /** The same, leaving out orders that wait for their usage. */
    public boolean behindButForRatings(Instant now) {
        return due(now, Agenda.Task::ready).isPresent();
    }

    /** When this service's timer must fire. None while it is a provider or cycle-service that will wake it. */
    public Optional<Instant> dueAt(Instant now) {
        return agenda.first(task -> true)
                .filter(task -> task.ready()
                        && !agenda.awaitsOutcome()
                        && (task.kind() != Agenda.Kind.CYCLE_END || !task.at().isAfter(now)))
                .map(Agenda.Task::at);
    }

    /** The next thing due, whichever service keeps its time. */
    public Optional<Instant> awaitsAt() {
        var cutoffs = subscription.cycles.stream().filter(Cycle::awaitsRating).map(Cycle::closes);
        return Stream.concat(agenda.first(task -> true).map(Agenda.Task::at).stream(), cutoffs)
                .min(Comparator.naturalOrder());
    }

    /** As it stands, for cycle-service to catch up from. */
    public Schedule schedule(List<CycleTerms> earlierCycles) {
        return journal.schedule(earlierCycles);
    }

    /** Publishes the schedule again, unchanged. */
    public void restate() {
        journal.announce(SubscriptionEvent.CHANGED, subscription.updatedAt);
    }

    /** Uses this life up: it must not be saved afterwards. */
    public Forecast forecast() {
        return new Forecast(agenda);
    }

    private void advance(Instant now, Predicate<Agenda.Task> which) {
        for (int step = 0; step < STEPS_AT_A_TIME && !agenda.awaitsOutcome(); step++) {
            var task = due(now, which).filter(Agenda.Task::ready);
            if (task.isEmpty()) {
                break;
            }
            task.get().action().run();
        }
        subscription.forgetBilledCycles();
    }

    private Optional<Agenda.Task> due(Instant now, Predicate<Agenda.Task> which) {
        return agenda.first(which).filter(task -> !task.at().isAfter(now));
    }
}
