package dev.perennial.subscriptions.checkout;

import io.smallrye.mutiny.Uni;

/** A provider's own page for entering a card, to which the checkout hands over. Implement it as a bean. */
public interface CardPage {
    /** The name of its {@link dev.perennial.subscriptions.payment.PaymentProvider}. */
    String provider();

    /** The provider, as a customer knows it. */
    String title();

    /**
     * Gives the address to send the customer to. The message of a 422 refusal is shown to them.
     *
     * @param done where the provider sends them once they have given a card
     * @param left where it sends them if they turn back
     */
    Uni<String> open(Checkout checkout, String done, String left);

    /** Asks the provider about the order's open pages, and pays the order from one that is complete. */
    Uni<Void> catchUp(Checkout checkout);
}
