package dev.perennial.subscriptions.payment;

import dev.perennial.contracts.merchant.Merchant;
import dev.perennial.subscriptions.order.Chargeable;
import io.smallrye.mutiny.Uni;
import java.util.Currency;
import java.util.Optional;

/**
 * Something that moves money. Implement it as a bean.
 *
 * <p>An attempt may be put any number of times, at any age, even by two replicas at once: the money must move at most once,
 * and each time the answer must be what really happened. Calls come on an event loop and outside any transaction. A
 * failure counts as an unknown outcome.
 */
public interface PaymentProvider {
    /** Stores the provider's id for an attempt before it is acted on. */
    interface Memory {
        /** Gives the id that stands, which is an earlier one if there was one. */
        Uni<String> remember(String reference);
    }

    /** As in a merchant's provider account and on its cards. */
    String name();

    /** Empty for a currency that it cannot take. */
    Optional<Chargeable> chargeable(Currency currency);

    /** An amount of zero only confirms the card. */
    Uni<Outcome> charge(Merchant merchant, Attempt attempt, Memory memory);

    Uni<Outcome> refund(Merchant merchant, Attempt attempt, Memory memory);
}
