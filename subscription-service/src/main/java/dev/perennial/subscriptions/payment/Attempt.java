package dev.perennial.subscriptions.payment;

import dev.perennial.contracts.money.Money;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A charge or a refund that has been recorded, and is to be put to a provider.
 *
 * @param id the idempotency key
 * @param newCard the card was entered for this payment, and is saved if it succeeds
 * @param reference the provider's id for the attempt, once one has been remembered
 * @param refunded for a refund, what it returns
 * @param stalls how many rounds of asking have left the outcome unknown
 * @param at business time
 */
public record Attempt(
        UUID id,
        UUID merchantId,
        UUID subscriptionId,
        UUID orderId,
        Money amount,
        UUID paymentMethodId,
        Card card,
        boolean newCard,
        @Nullable String reference,
        @Nullable Refunded refunded,
        int stalls,
        Instant at) {
    /** The order that was paid, and the provider's id for its payment. */
    public record Refunded(UUID orderId, @Nullable String reference) {}
}
