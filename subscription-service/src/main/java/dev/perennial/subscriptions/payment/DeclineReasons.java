package dev.perennial.subscriptions.payment;

import java.util.List;

/** The values of a payment's decline_reason. */
public final class DeclineReasons {
    public static final List<String> ALL = List.of(
            "3ds_challenge_abandoned",
            "3ds_challenge_failed_manually",
            "cardholder_name_missing",
            "customer_challenge_abandoned",
            "customer_challenge_failed",
            "customer_name_mismatch",
            "do_not_honour",
            "expired_card",
            "high_risk",
            "insufficient_funds",
            "invalid_address",
            "invalid_amount",
            "invalid_card",
            "invalid_country",
            "invalid_cvv",
            "invalid_email",
            "invalid_expiry",
            "invalid_merchant",
            "invalid_phone",
            "invalid_pin",
            "issuer_not_available",
            "pick_up_card",
            "rejected_by_customer",
            "restricted_card",
            "suspected_fraud",
            Outcome.TECHNICAL_ERROR,
            "transaction_not_allowed_for_cardholder",
            "unknown_card",
            "withdrawal_limit_exceeded");

    private DeclineReasons() {}
}
