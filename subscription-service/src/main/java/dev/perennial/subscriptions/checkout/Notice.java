package dev.perennial.subscriptions.checkout;

import dev.perennial.subscriptions.order.OrderState;

/**
 * What the page says in place of a card form.
 *
 * @param code also what the page that embeds the checkout is told
 */
public record Notice(Tone tone, String code, String title, String text) {
    public enum Tone {
        GOOD,
        WAITING,
        PLAIN
    }

    static final Notice UNKNOWN = plain(
            "not_found",
            "This link does not work",
            "Check that it was copied whole, or ask whoever sent it for a new one.");

    static final Notice TROUBLE = plain(
            "unavailable",
            "This page is not available just now",
            "Reload it in a moment to see where your order stands.");

    static final Notice CONFIRMING = new Notice(
            Tone.WAITING,
            "payment_in_progress",
            "Confirming your payment",
            "There is no need to pay again. This page updates by itself.");

    static Notice takesNoCards(String merchant) {
        return plain("payment_provider_missing", "Card payments are not available", "Ask " + merchant + " how to pay.");
    }

    /** For an order that a card cannot pay now. */
    static Notice of(Checkout checkout) {
        var order = checkout.order();
        var merchant = checkout.merchant().name();
        if (order.state() == OrderState.COMPLETED) {
            return completed(checkout);
        }
        if (order.state() == OrderState.CANCELLED) {
            return plain(
                    "order_cancelled",
                    checkout.replacesCard() ? "This link is no longer in use" : "This order was cancelled",
                    "Nothing was charged for it. Ask " + merchant + " if you need a new link.");
        }
        if (order.held() != null) {
            return plain(
                    "order_held",
                    "This order is on hold",
                    "It must be checked before it can be paid. Nothing has been charged.");
        }
        if (checkout.owner().manual()) {
            var due = order.paymentDueAt() == null ? "" : " by " + Terms.day(order.paymentDueAt());
            return plain(
                    "order_is_manual",
                    "This order is not paid by card",
                    "Pay " + merchant + due + " in the way you agreed, quoting order " + order.id() + ".");
        }
        return CONFIRMING;
    }

    private static Notice completed(Checkout checkout) {
        var card = checkout.lastPayment()
                .filter(payment -> payment.state().equals("completed"))
                .map(payment -> payment.paymentMethod().lastFour())
                .map(digits -> "the card ending " + digits);
        if (checkout.amount().signum() > 0) {
            var text = checkout.amount().display() + " was paid"
                    + card.map(used -> " with " + used).orElse("");
            return paid("Payment complete", text + ". Thank you.");
        }
        return card.map(saved -> paid(
                        checkout.replacesCard() ? "Card replaced" : "Card saved",
                        "Nothing was charged now. Later payments use " + saved + "."))
                .orElse(paid("Nothing to pay", "This order is complete."));
    }

    private static Notice paid(String title, String text) {
        return new Notice(Tone.GOOD, "completed", title, text);
    }

    private static Notice plain(String code, String title, String text) {
        return new Notice(Tone.PLAIN, code, title, text);
    }

    public boolean good() {
        return tone == Tone.GOOD;
    }

    public boolean waiting() {
        return tone == Tone.WAITING;
    }
}
