package dev.perennial.subscriptions.stripe;

import static java.util.Objects.requireNonNullElse;

import com.stripe.exception.AuthenticationException;
import com.stripe.exception.CardException;
import com.stripe.exception.InvalidRequestException;
import com.stripe.exception.StripeException;
import com.stripe.model.StripeError;
import dev.perennial.subscriptions.payment.Outcome;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What Stripe's errors mean for a payment. */
final class StripeErrors {
    static final String NEEDS_CUSTOMER = "3ds_challenge_abandoned";
    static final String INVALID_AMOUNT = "invalid_amount";
    private static final String INVALID_CARD = "invalid_card";
    static final String TOO_SMALL = "amount_too_small";
    private static final Set<String> OF_THE_CARD = Set.of("customer", "payment_method");

    private StripeErrors() {}

    /** Why Stripe turned this one payment down. Empty if the error says nothing of the payment, or is the account's. */
    static Optional<String> refusal(StripeException failure) {
        if (failure instanceof CardException) {
            return Optional.of(declineReason(failure.getStripeError()));
        }
        if (!(failure instanceof InvalidRequestException invalid)) {
            return Optional.empty();
        }
        var parameter = requireNonNullElse(invalid.getParam(), "");
        if (TOO_SMALL.equals(invalid.getCode())) {
            return Optional.of(TOO_SMALL);
        }
        if ("amount_too_large".equals(invalid.getCode()) || parameter.equals("amount")) {
            return Optional.of(INVALID_AMOUNT);
        }
        // The error for a card that was removed in Stripe's dashboard may have no code and name no parameter.
        boolean detached = String.valueOf(invalid.getMessage()).contains("detached from a Customer");
        return detached || OF_THE_CARD.contains(parameter) ? Optional.of(INVALID_CARD) : Optional.empty();
    }

    /** For one of {@link #refusal}'s reasons, once the money is certain not to move. */
    static Outcome refused(String reason) {
        return reason.equals(TOO_SMALL) ? new Outcome.TooSmall() : new Outcome.Declined(reason);
    }

    /** Whether an error that leaves the payment open is the operator's to mend, as a 429 or a 500 is not. */
    static boolean operators(StripeException failure) {
        return failure instanceof AuthenticationException || failure instanceof InvalidRequestException;
    }

    /** Stripe's words for a key that it refuses quote part of the key. */
    static String describe(StripeException failure) {
        return failure instanceof AuthenticationException
                ? "Stripe answered " + failure.getStatusCode()
                        + ": the merchant's secret key is wrong, revoked or lacks a permission"
                : "Stripe: " + failure.getMessage();
    }

    static String declineReason(@Nullable StripeError error) {
        if (error == null) {
            return Outcome.TECHNICAL_ERROR;
        }
        return switch (requireNonNullElse(error.getDeclineCode(), String.valueOf(error.getCode()))) {
            case "authentication_required", "authentication_not_handled" -> NEEDS_CUSTOMER;
            case "payment_intent_authentication_failure" -> "3ds_challenge_failed_manually";
            case "insufficient_funds" -> "insufficient_funds";
            case "expired_card" -> "expired_card";
            case "incorrect_cvc", "invalid_cvc" -> "invalid_cvv";
            case "incorrect_number", "invalid_number", "invalid_account", "new_account_information_available" ->
                INVALID_CARD;
            case "invalid_expiry_month", "invalid_expiry_year" -> "invalid_expiry";
            case "incorrect_address", "incorrect_zip" -> "invalid_address";
            case "incorrect_pin", "invalid_pin", "pin_try_exceeded" -> "invalid_pin";
            case "invalid_amount" -> INVALID_AMOUNT;
            case "lost_card", "stolen_card", "pickup_card" -> "pick_up_card";
            case "restricted_card" -> "restricted_card";
            case "fraudulent", "security_violation" -> "suspected_fraud";
            case "merchant_blacklist" -> "high_risk";
            case "issuer_not_available", "try_again_later", "reenter_transaction" -> "issuer_not_available";
            case "card_velocity_exceeded", "withdrawal_count_limit_exceeded" -> "withdrawal_limit_exceeded";
            case "revocation_of_authorization", "revocation_of_all_authorizations", "stop_payment_order" ->
                "rejected_by_customer";
            case "card_not_supported",
                    "currency_not_supported",
                    "not_permitted",
                    "service_not_allowed",
                    "transaction_not_allowed" -> "transaction_not_allowed_for_cardholder";
            case "processing_error" -> Outcome.TECHNICAL_ERROR;
            default -> "do_not_honour";
        };
    }
}
