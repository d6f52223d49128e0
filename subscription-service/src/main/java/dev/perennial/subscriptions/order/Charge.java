package dev.perennial.subscriptions.order;

import dev.perennial.contracts.money.Money;
import java.time.Instant;
import java.util.UUID;

/**
 * An attempt to collect an order, whose outcome is not known yet.
 *
 * @param at when it was due, on the merchant's clock
 * @param stalled the provider is not answering, so the subscription's life goes on without the outcome
 */
public record Charge(
        UUID id, UUID orderId, UUID paymentMethodId, Money amount, Cause cause, Instant at, boolean stalled) {
    public enum Cause {
        /** A renewal or a retry. */
        SCHEDULE,
        /** Someone paid, with a card that then becomes the subscription's. */
        NEW_CARD,
        /** Someone paid, with a card that may not be charged again unasked. */
        ONE_OFF
    }

    Charge stall() {
        return new Charge(id, orderId, paymentMethodId, amount, cause, at, true);
    }
}
