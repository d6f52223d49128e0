package dev.perennial.subscriptions.stripe;

import static java.util.Objects.requireNonNull;

import com.stripe.StripeClient;
import com.stripe.exception.CardException;
import com.stripe.exception.InvalidRequestException;
import com.stripe.exception.StripeException;
import com.stripe.model.Refund;
import com.stripe.param.RefundCreateParams;
import com.stripe.param.RefundListParams;
import dev.perennial.subscriptions.payment.Attempt;
import dev.perennial.subscriptions.payment.Outcome;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One attempt's refund. It moves money as it is created, so it carries the attempt's id and is looked for first: the
 * idempotency key covers two replicas asking at once, and the search covers a key that Stripe has forgotten. It blocks.
 */
record Refunding(StripeClient stripe, Attempt attempt) {
    private static final long PAGE = 100;

    /** Empty if Stripe will not make it, as for a payment that is disputed or was refunded in its dashboard. */
    Optional<Refund> findOrMake() throws StripeException {
        if (attempt.reference() != null) {
            return Optional.of(stripe.v1().refunds().retrieve(attempt.reference()));
        }
        var intentId = requireNonNull(requireNonNull(attempt.refunded()).reference());
        var made = find(intentId, null);
        var amount = StripeUnits.amount(attempt.amount());
        if (made.isPresent() || amount.isEmpty()) {
            return made;
        }
        var refund = RefundCreateParams.builder()
                .setPaymentIntent(intentId)
                .setAmount(amount.get())
                .putMetadata(Charging.ORDER_TAG, attempt.orderId().toString())
                .putMetadata(Charging.PAYMENT_TAG, attempt.id().toString())
                .build();
        try {
            return Optional.of(stripe.v1()
                    .refunds()
                    .create(refund, StripeApi.keyed(attempt.id().toString())));
        } catch (CardException | InvalidRequestException refused) {
            return find(intentId, null);
        }
    }

    static Outcome outcome(Refund refund) {
        return switch (refund.getStatus()) {
            case "succeeded" -> new Outcome.Succeeded();
            case "failed", "canceled" -> new Outcome.Declined(Outcome.TECHNICAL_ERROR);
            default -> new Outcome.Unknown("Stripe has the refund as " + refund.getStatus());
        };
    }

    private Optional<Refund> find(String intentId, @Nullable String after) throws StripeException {
        var query = RefundListParams.builder()
                .setPaymentIntent(intentId)
                .setLimit(PAGE)
                .setStartingAfter(after);
        var page = stripe.v1().refunds().list(query.build());
        var refunds = page.getData();
        var found = refunds.stream().filter(this::isOurs).findFirst();
        return found.isEmpty() && page.getHasMore()
                ? find(intentId, refunds.get(refunds.size() - 1).getId())
                : found;
    }

    private boolean isOurs(Refund refund) {
        return refund.getMetadata() != null
                && attempt.id().toString().equals(refund.getMetadata().get(Charging.PAYMENT_TAG));
    }
}
