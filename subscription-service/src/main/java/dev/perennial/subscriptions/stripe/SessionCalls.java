package dev.perennial.subscriptions.stripe;

import com.stripe.StripeClient;
import com.stripe.exception.InvalidRequestException;
import com.stripe.exception.StripeException;
import com.stripe.model.PaymentMethod;
import com.stripe.model.checkout.Session;
import com.stripe.param.RefundCreateParams;
import com.stripe.param.checkout.SessionRetrieveParams;
import dev.perennial.subscriptions.payment.Card;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What is asked of Stripe about a Checkout Session that has been opened. It blocks. */
record SessionCalls(StripeClient stripe) {
    private static final Map<String, String> BRANDS =
            Map.of("visa", "visa", "mastercard", "mastercard", "amex", "american_express");

    /** Where a session stands. */
    sealed interface Standing {
        /** The customer, or their bank, has yet to finish. */
        record Waiting() implements Standing {}

        /** The intent is the authorised payment, and there is none if the card was only saved. */
        record Complete(Card card, @Nullable String intentId) implements Standing {}

        /** Nothing was taken, and nothing can be. */
        record Dead() implements Standing {}
    }

    Standing standing(String id) throws StripeException {
        var session = read(id);
        if (!session.getStatus().equals("complete")) {
            return session.getStatus().equals("open") ? new Standing.Waiting() : new Standing.Dead();
        }
        var setup = session.getSetupIntentObject();
        var payment = session.getPaymentIntentObject();
        return switch (setup != null ? setup.getStatus() : payment.getStatus()) {
            case "requires_capture", "succeeded" ->
                setup != null
                        ? new Standing.Complete(card(session, setup.getPaymentMethodObject()), null)
                        : new Standing.Complete(card(session, payment.getPaymentMethodObject()), payment.getId());
            case "canceled", "requires_payment_method" -> new Standing.Dead();
            default -> new Standing.Waiting();
        };
    }

    /** Fails if it is no longer open. */
    Session expire(String id) throws StripeException {
        return stripe.v1().checkout().sessions().expire(id);
    }

    /** Undoes whatever the customer did with it. False while their bank has yet to answer. */
    boolean release(String id) throws StripeException {
        var session = read(id);
        var payment = session.getPaymentIntentObject();
        if (session.getStatus().equals("open")) {
            expire(id);
        } else if (payment != null) {
            switch (payment.getStatus()) {
                case "requires_capture" -> stripe.v1().paymentIntents().cancel(payment.getId());
                case "succeeded" -> refundCapturedByHand(payment.getId());
                default -> {
                    return !payment.getStatus().equals("processing");
                }
            }
        }
        return true;
    }

    private void refundCapturedByHand(String intentId) throws StripeException {
        try {
            stripe.v1()
                    .refunds()
                    .create(RefundCreateParams.builder()
                            .setPaymentIntent(intentId)
                            .build());
        } catch (InvalidRequestException refused) {
            if (!"charge_already_refunded".equals(refused.getCode())) {
                throw refused;
            }
        }
    }

    private Session read(String id) throws StripeException {
        var withCard = SessionRetrieveParams.builder()
                .addExpand("payment_intent.payment_method")
                .addExpand("setup_intent.payment_method")
                .build();
        return stripe.v1().checkout().sessions().retrieve(id, withCard);
    }

    private static Card card(Session session, PaymentMethod method) {
        var card = method.getCard();
        return new Card(
                StripeApi.NAME,
                method.getId(),
                session.getCustomer() != null ? session.getCustomer() : method.getCustomer(),
                BRANDS.get(card.getBrand()),
                card.getLast4(),
                card.getExpMonth().intValue(),
                card.getExpYear().intValue());
    }
}
