package dev.perennial.subscriptions.payment;

/** What a provider says of an attempt. */
public sealed interface Outcome {
    /** The reason for a payment that failed for good through no fault of the card. */
    String TECHNICAL_ERROR = "technical_error";

    record Succeeded() implements Outcome {}

    /** Final: the money has not moved and never will. The reason is one of {@link DeclineReasons}. */
    record Declined(String reason) implements Outcome {}

    /** Final, and no decline: the provider will not take so small a charge, so the sum moves to the next order. */
    record TooSmall() implements Outcome {}

    /** It is asked again, under the same attempt, until it is known. */
    record Unknown(String cause) implements Outcome {}

    /** As unknown, but only the operator can mend it. */
    record Misconfigured(String cause) implements Outcome {}

    default boolean known() {
        return !(this instanceof Unknown || this instanceof Misconfigured);
    }
}
