package dev.perennial.subscriptions.stripe;

import com.stripe.StripeClient;
import com.stripe.exception.CardException;
import com.stripe.exception.InvalidRequestException;
import com.stripe.exception.StripeException;
import com.stripe.model.PaymentIntent;
import com.stripe.net.RequestOptions;
import com.stripe.param.PaymentIntentCaptureParams;
import com.stripe.param.PaymentIntentConfirmParams;
import com.stripe.param.PaymentIntentCreateParams;
import com.stripe.service.PaymentIntentService;
import dev.perennial.subscriptions.payment.Attempt;
import dev.perennial.subscriptions.payment.Outcome;
import java.util.Optional;

/** One attempt's PaymentIntent: made here for a renewal, or authorised on Stripe's page and captured here. It blocks. */
record Charging(StripeClient stripe, Attempt attempt) {
    static final String ORDER_TAG = "perennial_order_id";
    static final String PAYMENT_TAG = "perennial_payment_id";

    /** Begins a reference that is a reason and no intent. Remembering it stops another replica from confirming one. */
    private static final String REFUSED = "refused:";

    /** Gives the reference to remember. No money moves. */
    String prepare() throws StripeException {
        var amount = StripeUnits.amount(attempt.amount());
        if (amount.isEmpty()) {
            return REFUSED + StripeErrors.INVALID_AMOUNT;
        }
        // A decline takes the card off the intent, so that a second confirmation, which names none, cannot charge it.
        var intent = PaymentIntentCreateParams.builder()
                .setAmount(amount.get())
                .setCurrency(StripeUnits.code(attempt.amount().currency()))
                .setCustomer(attempt.card().customerReference())
                .setPaymentMethod(attempt.card().reference())
                .addPaymentMethodType("card")
                .putMetadata(ORDER_TAG, attempt.orderId().toString())
                .putMetadata(PAYMENT_TAG, attempt.id().toString())
                .build();
        try {
            return intents().create(intent, key("create")).getId();
        } catch (StripeException failure) {
            return REFUSED + StripeErrors.refusal(failure).orElseThrow(() -> failure);
        }
    }

    /** Takes the intent from whatever state it is in to an outcome. */
    Outcome conclude(String reference) throws StripeException {
        if (reference.startsWith(REFUSED)) {
            return StripeErrors.refused(reference.substring(REFUSED.length()));
        }
        var intent = intents().retrieve(reference);
        if (!awaitsUs(intent)) {
            return outcome(intent);
        }
        if (!StripeUnits.amount(attempt.amount()).equals(Optional.of(intent.getAmount()))
                || !StripeUnits.code(attempt.amount().currency()).equals(intent.getCurrency())) {
            return abandon(intent, StripeErrors.INVALID_AMOUNT);
        }
        try {
            return outcome(take(intent));
        } catch (CardException | InvalidRequestException failure) {
            // Another replica may have got there first, so the intent has the last word.
            var after = intents().retrieve(reference);
            return awaitsUs(after)
                    ? abandon(after, StripeErrors.refusal(failure).orElseThrow(() -> failure))
                    : outcome(after);
        }
    }

    private PaymentIntent take(PaymentIntent intent) throws StripeException {
        if (intent.getStatus().equals("requires_capture")) {
            var capture = PaymentIntentCaptureParams.builder()
                    .putMetadata(PAYMENT_TAG, attempt.id().toString())
                    .build();
            return intents().capture(intent.getId(), capture, key("capture"));
        }
        var unattended =
                PaymentIntentConfirmParams.builder().setOffSession(true).build();
        return intents().confirm(intent.getId(), unattended, key("confirm"));
    }

    private Outcome outcome(PaymentIntent intent) throws StripeException {
        return switch (intent.getStatus()) {
            case "succeeded" -> new Outcome.Succeeded();
            case "requires_payment_method", "canceled" ->
                new Outcome.Declined(StripeErrors.declineReason(intent.getLastPaymentError()));
            case "requires_action" -> abandon(intent, StripeErrors.NEEDS_CUSTOMER);
            default -> new Outcome.Unknown("Stripe has the payment as " + intent.getStatus());
        };
    }

    /** It is a decline only once the intent can no longer succeed. */
    private Outcome abandon(PaymentIntent intent, String reason) throws StripeException {
        intents().cancel(intent.getId());
        return StripeErrors.refused(reason);
    }

    private static boolean awaitsUs(PaymentIntent intent) {
        return intent.getStatus().equals("requires_confirmation")
                || intent.getStatus().equals("requires_capture");
    }

    /** New for each round of asking, as Stripe replays even a 500 for a day. Safety rests on the intent, not the key. */
    private RequestOptions key(String step) {
        return StripeApi.keyed(attempt.id() + ":" + step + ":" + attempt.stalls());
    }

    private PaymentIntentService intents() {
        return stripe.v1().paymentIntents();
    }
}
