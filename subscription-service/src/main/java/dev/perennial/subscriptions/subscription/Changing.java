package dev.perennial.subscriptions.subscription;

import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.cycle.SubscriptionState;
import dev.perennial.contracts.event.SubscriptionEvent;
import dev.perennial.subscriptions.order.Order;
import java.time.Instant;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a merchant can ask of a subscription. It must have been brought up to {@code now} first. */
public final class Changing {
    private final Subscription subscription;
    private final Course course;
    private final Journal journal;

    Changing(Course course) {
        this.subscription = course.subscription();
        this.course = course;
        this.journal = course.journal();
    }

    public void setExternalReference(@Nullable String reference, Instant now) {
        checkNotEnded();
        if (!Objects.equals(reference, subscription.externalReference)) {
            subscription.externalReference = reference;
            journal.announce(SubscriptionEvent.CHANGED, now);
        }
    }

    public void cancel(Instant now) {
        checkNotEnded();
        course.cancel(now);
    }

    public void cancelAtCycleEnd(ScheduledAction.Reason reason, Instant now) {
        checkNotEnded();
        if (subscription.current().running()) {
            schedule(new ScheduledAction.Cancel(reason), now);
        } else {
            course.cancel(now);
        }
    }

    public void changePlan(ScheduledAction.ChangePlanVariation change, Instant now) {
        checkStarted();
        if (subscription.scheduledAction instanceof ScheduledAction.Cancel) {
            throw Refusal.rule(
                    "subscription_cancel_scheduled",
                    "The subscription is to be cancelled when its cycle ends; withdraw that before changing the plan");
        }
        var currency = course.calendar()
                .circumstances()
                .offer(change.planVariationId())
                .variation()
                .currency();
        if (!currency.equals(subscription.agreement.currency())) {
            throw Refusal.rule(
                    "subscription_currency_mismatch",
                    "plan_variation_id is priced in " + currency + ", and a plan change must keep the currency, "
                            + subscription.agreement.currency());
        }
        schedule(change, now);
    }

    public void withdrawScheduledAction(Instant now) {
        checkNotEnded();
        if (subscription.scheduledAction != null) {
            schedule(null, now);
            if (subscription.current().over) {
                course.finishIfNothingFollows(now);
            }
        }
    }

    public void moveRenewal(Instant date, Instant now) {
        checkStarted();
        var current = subscription.current();
        if (!current.running()) {
            throw Refusal.rule(
                    "subscription_cycle_not_active",
                    "No cycle is running; the next starts when the subscription is resumed");
        }
        course.calendar().moveEnd(date);
        if (current.trial()) {
            subscription.trialEndDate = date;
        }
        journal.changed(current);
        journal.announce(SubscriptionEvent.CHANGED, now);
    }

    public void pause(Instant now) {
        checkIs(SubscriptionState.ACTIVE, "subscription_not_active", "Only an active subscription can be paused");
        course.pause(now);
    }

    public void resume(Instant now) {
        checkIs(SubscriptionState.PAUSED, "subscription_not_paused", "Only a paused subscription can be resumed");
        course.resume(now);
    }

    /** An order for nothing, whose checkout replaces the card. */
    public Order orderNewCard(Instant now) {
        checkStarted();
        if (subscription.agreement.manual()) {
            throw Refusal.rule(
                    "subscription_is_manual", "This subscription is paid by hand and has no card to replace");
        }
        return course.invoicing().orderNewCard(now);
    }

    private void schedule(@Nullable ScheduledAction action, Instant now) {
        subscription.scheduledAction = action;
        journal.announce(SubscriptionEvent.CHANGED, now);
    }

    private void checkIs(SubscriptionState state, String code, String rule) {
        checkNotEnded();
        if (subscription.state != state) {
            throw Refusal.rule(code, rule + ", and this one is " + stateName());
        }
    }

    private void checkStarted() {
        checkNotEnded();
        if (subscription.state == SubscriptionState.PENDING) {
            throw Refusal.rule(
                    "subscription_not_started", "The subscription is pending; it starts when its setup order is paid");
        }
    }

    private void checkNotEnded() {
        if (subscription.state.ended()) {
            throw Refusal.rule("subscription_finished", "The subscription is " + stateName() + ", which is final");
        }
    }

    private String stateName() {
        return subscription.state.name().toLowerCase(Locale.ROOT);
    }
}
