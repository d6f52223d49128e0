package dev.perennial.subscriptions.checkout;

import dev.perennial.subscriptions.sandbox.TestCard;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The half of the page that takes a card.
 *
 * @param provider whose page it hands over to; with none, it takes the sandbox's test cards itself
 * @param consent what giving a card allows
 */
public record CardForm(
        String title,
        String action,
        String button,
        @Nullable String provider,
        String consent,
        @Nullable Problem problem) {
    public record Sample(String number, String result) {}

    static CardForm of(Checkout checkout, Visit visit, @Nullable CardPage page, @Nullable Problem problem) {
        boolean free = checkout.amount().signum() == 0;
        // A provider's page refuses to be framed.
        var next = page != null && visit.embedder() != null ? visit.inPopup() : visit.tried(false);
        return new CardForm(
                checkout.replacesCard() ? "Replace your card" : free ? "Add a card" : "Pay by card",
                next.path(),
                free ? "Save card" : "Pay " + checkout.amount().display(),
                page == null ? null : page.title(),
                "Your card is saved, and " + checkout.merchant().name()
                        + " may charge it for this subscription's later payments.",
                problem);
    }

    public List<Sample> testCards() {
        return Stream.of(TestCard.values())
                .map(card -> new Sample(
                        card.number().replaceAll("(\\d{4})(?=\\d)", "$1 "),
                        card.declineReason() == null
                                ? "succeeds"
                                : card.declineReason().replace('_', ' ')))
                .toList();
    }
}
