package dev.perennial.subscriptions.payment;

import dev.perennial.contracts.merchant.Merchant;
import dev.perennial.platform.data.sql.Tx;
import dev.perennial.platform.web.Ids;
import dev.perennial.subscriptions.order.Charge;
import dev.perennial.subscriptions.order.OrderReader;
import dev.perennial.subscriptions.subscription.Commands;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.UUID;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Pays an order with a card that has just been entered: what a checkout does, with any provider. */
@Singleton
public class Paying {
    private final Commands commands;
    private final CardStore cards;
    private final PaymentStore payments;

    Paying(Commands commands, CardStore cards, PaymentStore payments) {
        this.commands = commands;
        this.cards = cards;
        this.payments = payments;
    }

    /**
     * Completes when the outcome is on the order, unless the provider is slow. It waits for a payment already in progress, and
     * is refused, with nothing charged, if the order is then not pending ({@code order_not_payable}).
     *
     * @param reference the provider's id for a payment that it has authorised and will capture when asked to charge
     * @param alongside runs in the transaction that records the attempt, whose id it is given; if it fails, nothing is charged
     */
    public Uni<UUID> withNewCard(
            Merchant merchant,
            OrderReader.Owner order,
            Card card,
            @Nullable String reference,
            BiFunction<Tx, UUID, Uni<?>> alongside) {
        return commands.runThen(
                merchant,
                order.subscriptionId(),
                (tx, loaded) -> {
                    var charge = loaded.life()
                            .collecting()
                            .pay(order.orderId(), Ids.next(), Charge.Cause.NEW_CARD, loaded.now());
                    return cards.add(tx, charge.paymentMethodId(), loaded.agreement(), card, loaded.now())
                            .replaceWith(charge.id());
                },
                (tx, attemptId) -> payments.markEntered(tx, attemptId, reference)
                        .chain(() -> alongside.apply(tx, attemptId))
                        .replaceWith(attemptId));
    }
}
