package dev.perennial.subscriptions.sandbox;

import dev.perennial.contracts.Refusal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The card numbers that the sandbox takes. */
public enum TestCard {
    VISA("4929420573595709", null),
    MASTERCARD("5281438801804148", null),
    INSUFFICIENT_FUNDS("4929573638125985", "insufficient_funds"),
    EXPIRED("4532336743874205", "expired_card"),
    DO_NOT_HONOUR("2720998837779594", "do_not_honour");

    private final String number;
    private final @Nullable String declineReason;

    TestCard(String number, @Nullable String declineReason) {
        this.number = number;
        this.declineReason = declineReason;
    }

    /** Spaces and hyphens are ignored. The refusal does not repeat the number, which may be a real one. */
    public static TestCard of(String typed) {
        var digits = typed.replaceAll("[\\s\\u00a0-]", "");
        return Arrays.stream(values())
                .filter(card -> card.number.equals(digits))
                .findFirst()
                .orElseThrow(() -> Refusal.invalid(
                        "card_number", "must be one of the sandbox's test cards, such as " + VISA.number));
    }

    public String number() {
        return number;
    }

    /** None for a card that pays. */
    public @Nullable String declineReason() {
        return declineReason;
    }

    public String brand() {
        return number.startsWith("4") ? "visa" : "mastercard";
    }
}
