package dev.perennial.subscriptions.subscription;

import static java.util.Objects.requireNonNull;

import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.cycle.SubscriptionState;
import dev.perennial.contracts.event.SubscriptionEvent;
import dev.perennial.subscriptions.order.Charge;
import dev.perennial.subscriptions.order.Order;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Getting orders paid: charges and their outcomes, payment by hand, and orders held for the operator. */
public final class Collecting {
    private final Subscription subscription;
    private final Circumstances circumstances;
    private final Course course;
    private final Journal journal;

    Collecting(Course course) {
        this.subscription = course.subscription();
        this.circumstances = course.calendar().circumstances();
        this.course = course;
        this.journal = course.journal();
    }

    /** Someone pays an order by card. */
    public Charge pay(UUID orderId, UUID paymentMethodId, Charge.Cause cause, Instant now) {
        var order = pending(orderId);
        if (subscription.agreement.manual()) {
            throw Refusal.rule(
                    "order_is_manual",
                    "This subscription is paid by hand and takes no card; record the payment with mark-paid");
        }
        if (cause == Charge.Cause.ONE_OFF && (setsUp(order) || !order.debt())) {
            throw Refusal.rule(
                    "payment_method_not_saved_for_merchant",
                    "This order sets the subscription's card, so the card must have saved_for \"merchant\"");
        }
        return charge(order, paymentMethodId, cause, now);
    }

    public void markPaid(UUID orderId, String reference, Instant now) {
        var order = pending(orderId);
        if (!subscription.agreement.manual()) {
            throw Refusal.rule(
                    "order_not_manual",
                    "Only an order of a subscription with payment_method_type \"manual\" can be marked paid");
        }
        order.checkPayable();
        complete(order, reference, now);
    }

    public void release(UUID orderId, boolean writeOff, Instant now) {
        var order = subscription
                .order(orderId)
                .filter(Order::held)
                .orElseThrow(() -> Refusal.rule("order_not_held", "The order is not held"));
        order.release(writeOff, now);
        journal.changed(order);
        if (!setsUp(order)) {
            collect(order, now);
        }
    }

    /** Like the other outcomes, it does nothing for a charge that is no longer in flight. */
    public void succeeded(UUID chargeId) {
        inFlight(chargeId, (order, charge) -> {
            if (charge.cause() == Charge.Cause.NEW_CARD) {
                subscription.paymentMethodId = charge.paymentMethodId();
            }
            complete(order, null, charge.at());
            if (!order.debt()) {
                journal.announce(SubscriptionEvent.CHANGED, charge.at());
            }
        });
    }

    /** The provider's minimum turned out higher than was known, which is no fault of the customer's. */
    public void tooSmall(UUID chargeId) {
        inFlight(chargeId, (order, charge) -> subscription.remainder = subscription.remainder.plus(order.putOff()));
        succeeded(chargeId);
    }

    public void declined(UUID chargeId, String reason, Instant now) {
        inFlight(chargeId, (order, charge) -> {
            if (charge.cause() == Charge.Cause.SCHEDULE) {
                order.decline(
                        charge.at(),
                        circumstances.lateness(charge.at(), now),
                        circumstances.settings().retryDays());
            } else {
                order.declineTry(charge.at());
            }
            journal.announce(SubscriptionEvent.ORDER_DECLINED, charge.at(), order, reason);
            if (subscription.state == SubscriptionState.CANCELLED) {
                course.invoicing().cancelUnpaid(subscription.asOf);
            }
            course.reviewStanding(subscription.asOf);
        });
    }

    /** The provider is not answering, which is no decline. */
    public void stalled(UUID chargeId) {
        inFlight(chargeId, (order, charge) -> order.stall());
    }

    public void refunded(SubscriptionEvent.Refund refund, Instant at) {
        journal.refunded(refund, at);
    }

    /** For a new order, and for each retry. */
    void collect(Order order, Instant at) {
        if (order.held()) {
            return;
        }
        if (order.bill().total().signum() == 0) {
            complete(order, null, at);
        } else if (subscription.agreement.manual()) {
            order.expectPaymentBy(
                    at.plus(Duration.ofDays(circumstances.settings().paymentTermDays())));
        } else {
            charge(order, requireNonNull(subscription.paymentMethodId), Charge.Cause.SCHEDULE, at);
        }
    }

    void missTerm(Order order, Instant at) {
        order.missTerm();
        course.reviewStanding(at);
    }

    private Charge charge(Order order, UUID paymentMethodId, Charge.Cause cause, Instant at) {
        var charge = order.beginCharge(circumstances.ids().get(), paymentMethodId, cause, at);
        journal.began(charge);
        return charge;
    }

    private void complete(Order order, @Nullable String reference, Instant at) {
        order.complete(at, reference);
        subscription.orders.remove(order);
        if (setsUp(order)) {
            course.start(at);
        }
        journal.announce(SubscriptionEvent.ORDER_COMPLETED, at, order, null);
        course.reviewStanding(subscription.asOf);
    }

    private boolean setsUp(Order order) {
        return order.id().equals(subscription.agreement.setupOrderId());
    }

    private Order pending(UUID orderId) {
        return subscription
                .order(orderId)
                .orElseThrow(() -> Refusal.rule(
                        "order_not_payable",
                        "Only a pending order can be paid, and this one has been paid or cancelled, or is a refund"));
    }

    private void inFlight(UUID chargeId, BiConsumer<Order, Charge> action) {
        for (var order : subscription.orders()) {
            var charge = order.charge();
            if (charge != null && charge.id().equals(chargeId)) {
                action.accept(order, charge);
            }
        }
    }
}
