package dev.perennial.subscriptions.subscription;

import static dev.perennial.contracts.cycle.SubscriptionState.ACTIVE;
import static dev.perennial.contracts.cycle.SubscriptionState.CANCELLED;
import static dev.perennial.contracts.cycle.SubscriptionState.FINISHED;
import static dev.perennial.contracts.cycle.SubscriptionState.OVERDUE;
import static dev.perennial.contracts.cycle.SubscriptionState.PAUSED;
import static dev.perennial.contracts.cycle.SubscriptionState.PENDING;

import dev.perennial.contracts.cycle.SubscriptionState;
import dev.perennial.contracts.event.SubscriptionEvent;
import dev.perennial.subscriptions.order.Order;
import java.time.Instant;

/** How a subscription moves from state to state, and from cycle to cycle. */
record Course(Subscription subscription, Calendar calendar, Invoicing invoicing, Journal journal) {
    /** A payment that was under way when the subscription was cancelled still buys its cycle. */
    void start(Instant at) {
        var first = subscription.current();
        calendar.anchor(first, at);
        journal.changed(first);
        subscription.startDate = at;
        subscription.trialEndDate = first.trial() ? first.end : null;
        if (subscription.state == PENDING) {
            enter(ACTIVE, SubscriptionEvent.ACTIVATED, at);
        } else {
            journal.announce(SubscriptionEvent.CHANGED, at);
        }
    }

    void endCycle(Instant end) {
        subscription.current().over = true;
        if (subscription.state == OVERDUE || subscription.scheduledAction instanceof ScheduledAction.Cancel) {
            cancel(end);
        } else if (subscription.state == PAUSED) {
            finishIfNothingFollows(end);
        } else {
            calendar.next().ifPresentOrElse(this::renew, () -> finish(end));
        }
    }

    void pause(Instant now) {
        enter(PAUSED, SubscriptionEvent.PAUSED, now);
    }

    void resume(Instant now) {
        subscription.billableFrom = now;
        if (subscription.current().over) {
            var next = calendar.following().orElseThrow();
            calendar.anchor(next, now);
            begin(next);
            enter(ACTIVE, SubscriptionEvent.RESUMED, now);
            journal.announce(SubscriptionEvent.RENEWED, now);
        } else {
            enter(ACTIVE, SubscriptionEvent.RESUMED, now);
        }
        reviewStanding(now);
    }

    void cancel(Instant at) {
        end(CANCELLED, SubscriptionEvent.CANCELLED, at);
        invoicing.cancelUnpaid(at);
    }

    /** For a paused subscription whose cycle is over. */
    void finishIfNothingFollows(Instant at) {
        if (calendar.following().isEmpty()) {
            subscription.billableFrom = at;
            finish(at);
        }
    }

    /** It is overdue for as long as an order is failing. */
    void reviewStanding(Instant at) {
        boolean failing = subscription.orders.stream().anyMatch(Order::failing);
        if (failing && subscription.state == ACTIVE) {
            subscription.overdueSince = at;
            enter(OVERDUE, SubscriptionEvent.OVERDUE, at);
        } else if (!failing && subscription.state == OVERDUE) {
            subscription.overdueSince = null;
            enter(ACTIVE, SubscriptionEvent.ACTIVATED, at);
        }
    }

    private void renew(Cycle next) {
        begin(next);
        journal.announce(SubscriptionEvent.RENEWED, next.start());
    }

    private void begin(Cycle next) {
        var circumstances = calendar.circumstances();
        subscription.cycles.add(next);
        subscription.planId = circumstances.offer(next.variationId).planId();
        subscription.nextCycleId = circumstances.ids().get();
        subscription.scheduledAction = null;
        journal.changed(next);
    }

    private void finish(Instant at) {
        end(FINISHED, SubscriptionEvent.FINISHED, at);
        invoicing.cancelCardOrders(at);
    }

    private void end(SubscriptionState state, String event, Instant at) {
        subscription.scheduledAction = null;
        subscription.overdueSince = null;
        subscription.endedAt = at;
        enter(state, event, at);
    }

    private void enter(SubscriptionState state, String event, Instant at) {
        subscription.state = state;
        journal.announce(event, at);
    }
}
