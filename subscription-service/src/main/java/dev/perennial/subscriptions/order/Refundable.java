package dev.perennial.subscriptions.order;

import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.money.Money;

/** An order, as far as refunding it goes. {@code refunded} counts refunds still in progress. */
public record Refundable(boolean payment, OrderState state, Money amount, Money refunded, Chargeable chargeable) {
    public void check(Money refund) {
        if (!payment || state != OrderState.COMPLETED) {
            throw Refusal.rule("order_not_refundable", "Only a payment order that has been completed can be refunded");
        }
        if (!refund.currency().equals(amount.currency())) {
            throw Refusal.invalid("currency", "must be the order's, " + amount.currency());
        }
        var left = amount.minus(refunded);
        if (refund.exceeds(left)) {
            throw Refusal.rule(
                    "refund_amount_exceeded",
                    "amount must be at most " + left.amount() + ", which is what has been paid and not refunded");
        }
        if (!new Chargeable(0, chargeable.step()).partOf(refund).equals(refund)) {
            throw Refusal.invalid(
                    "amount", "must be a multiple of " + chargeable.step() + " for the payment provider to refund it");
        }
    }
}
