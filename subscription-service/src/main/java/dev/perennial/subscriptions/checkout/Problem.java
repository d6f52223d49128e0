package dev.perennial.subscriptions.checkout;

import dev.perennial.contracts.Refusal;

/** Why a try did not pay the order: a code for the page that embeds the checkout, and words for the customer. */
public record Problem(String code, String message) {
    static final Problem NOT_A_TEST_CARD = new Problem(
            "invalid_card_number", "That is not a test card. Use one of the numbers below, never a real card.");

    static final Problem PROVIDER_AWAY = new Problem(
            "provider_unavailable",
            "The payment page could not be opened, and nothing was charged. Try again in a moment.");

    static Problem of(Refusal refusal) {
        return new Problem(refusal.code(), refusal.getMessage());
    }

    /** A reason that would help a thief, such as a card reported stolen, reads as a plain decline. */
    static Problem declined(String reason) {
        var message = switch (reason) {
            case "insufficient_funds" -> "The card was declined: insufficient funds. Try another card.";
            case "expired_card" -> "The card was declined: it has expired. Try another card.";
            case "3ds_challenge_abandoned" -> "Your bank wants you to confirm this payment. Pay here to confirm it.";
            case "technical_error" -> "The payment did not go through, and nothing was charged. Try again.";
            default -> "The card was declined. Try another card, or ask your bank.";
        };
        return new Problem(reason, message);
    }
}
