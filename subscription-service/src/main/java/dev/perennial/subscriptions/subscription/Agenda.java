package dev.perennial.subscriptions.subscription;

import static java.util.Comparator.comparing;

import dev.perennial.contracts.cycle.SubscriptionState;
import dev.perennial.contracts.time.Instants;
import dev.perennial.subscriptions.order.Order;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** What falls due in a subscription's life if nobody does anything, in the order that steady running would meet it. */
record Agenda(Subscription subscription, Course course, Collecting collecting) {
    private static final Duration UNPAID_SETUP_LASTS = Duration.ofDays(30);

    /** In the order that they happen at one instant. */
    enum Kind {
        RETRY,
        LAPSE,
        CYCLE_END,
        PAYMENT_TERM,
        NEW_ORDER,
        FINAL_SETTLEMENT
    }

    /** It is not {@code ready} while usage that it bills has yet to be rated. */
    record Task(Instant at, Kind kind, boolean ready, Runnable action) {}

    Optional<Task> first(Predicate<Task> which) {
        var tasks = new ArrayList<Task>();
        subscription.orders.forEach(order -> addFor(order, tasks));
        if (subscription.state.ended()) {
            addFinalSettlement(tasks);
        } else {
            addEndings(tasks);
        }
        addNewOrders(tasks);
        return tasks.stream().filter(which).min(comparing(Task::at).thenComparing(Task::kind));
    }

    /** What follows a charge depends on its outcome. */
    boolean awaitsOutcome() {
        return subscription.orders.stream().map(Order::charge).anyMatch(charge -> charge != null && !charge.stalled());
    }

    private void addFor(Order order, List<Task> tasks) {
        if (order.charge() != null) {
            return;
        }
        var retry = order.nextRetryAt();
        if (retry != null && subscription.state != SubscriptionState.PAUSED) {
            var at = Instants.later(retry, subscription.billableFrom);
            tasks.add(new Task(at, Kind.RETRY, true, () -> collecting.collect(order, at)));
        }
        var term = order.payBy();
        if (term != null && !order.failing() && !subscription.state.ended()) {
            tasks.add(notInThePast(term, Kind.PAYMENT_TERM, at -> collecting.missTerm(order, at)));
        }
        var expiry = order.createdAt().plus(UNPAID_SETUP_LASTS);
        if (subscription.state == SubscriptionState.PENDING) {
            tasks.add(notInThePast(expiry, Kind.LAPSE, course::cancel));
        } else if (!order.debt()) {
            tasks.add(notInThePast(expiry, Kind.LAPSE, at -> course.invoicing().cancel(order, at)));
        }
    }

    private void addEndings(List<Task> tasks) {
        if (subscription.overdueSince != null) {
            var limit =
                    Duration.ofDays(course.calendar().circumstances().settings().overdueLimitDays());
            tasks.add(notInThePast(subscription.overdueSince.plus(limit), Kind.LAPSE, course::cancel));
        }
        var current = subscription.current();
        if (current.running()) {
            tasks.add(new Task(current.end(), Kind.CYCLE_END, true, () -> course.endCycle(current.end())));
        }
    }

    private void addNewOrders(List<Task> tasks) {
        if (subscription.state == SubscriptionState.PAUSED || subscription.state == SubscriptionState.CANCELLED) {
            return;
        }
        for (var cycle : subscription.cycles) {
            if (cycle.orderId == null) {
                var previous = subscription.cycle(cycle.previousId);
                var earliest = Instants.later(cycle.start(), subscription.billableFrom);
                var at = previous.map(before -> Instants.later(earliest, before.closes()))
                        .orElse(earliest);
                tasks.add(new Task(
                        at,
                        Kind.NEW_ORDER,
                        previous.filter(Cycle::awaitsRating).isEmpty(),
                        () -> collecting.collect(
                                course.invoicing()
                                        .orderCycle(
                                                cycle,
                                                course.calendar()
                                                        .circumstances()
                                                        .ids()
                                                        .get(),
                                                at),
                                at)));
            }
        }
    }

    private void addFinalSettlement(List<Task> tasks) {
        if (subscription.needsSettlement() && subscription.orders.stream().allMatch(order -> order.charge() == null)) {
            var at = subscription.cycles.stream().map(Cycle::closes).reduce(subscription.asOf, Instants::later);
            tasks.add(new Task(
                    at,
                    Kind.FINAL_SETTLEMENT,
                    subscription.cycles.stream().noneMatch(Cycle::awaitsRating),
                    () -> collecting.collect(course.invoicing().orderFinalSettlement(at), at)));
        }
    }

    /** A shortened limit, or a late outcome, must not change the state as of a time that is already history. */
    private Task notInThePast(Instant due, Kind kind, Consumer<Instant> action) {
        var at = Instants.later(due, subscription.asOf);
        return new Task(at, kind, true, () -> action.accept(at));
    }
}
