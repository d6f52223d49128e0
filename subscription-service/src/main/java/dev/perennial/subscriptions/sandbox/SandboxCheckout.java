package dev.perennial.subscriptions.sandbox;

import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.merchant.Merchant;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.subscriptions.order.OrderBody;
import dev.perennial.subscriptions.order.OrderReader;
import dev.perennial.subscriptions.order.OrderState;
import dev.perennial.subscriptions.payment.Paying;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;

/** Pays an order with a test card, for the checkout page and for the route that stands in for it. */
@Singleton
public class SandboxCheckout {
    private final SandboxProvider provider;
    private final Paying paying;
    private final OrderReader orders;

    SandboxCheckout(SandboxProvider provider, Paying paying, OrderReader orders) {
        this.provider = provider;
        this.paying = paying;
        this.orders = orders;
    }

    /** Gives the order, paid or not. A second click finds it paid, and charges nothing. */
    public Uni<OrderBody> pay(Merchant merchant, OrderReader.Owner order, TestCard card) {
        if (!merchant.sandbox()) {
            throw Refusal.forbidden("A live merchant's order cannot be paid with a test card");
        }
        var current = orders.body(merchant.id(), order.orderId());
        return provider.issue(card, merchant.clock().at(Instant.now()))
                .chain(issued -> paying.withNewCard(merchant, order, issued, null, (tx, attemptId) -> Unis.done()))
                .chain(() -> current)
                .onFailure(failure ->
                        failure instanceof Refusal refusal && refusal.kind() == Refusal.Kind.AGAINST_THE_RULES)
                .recoverWithUni(
                        refusal -> current.chain(body -> body.state() == OrderState.COMPLETED && body.token() != null
                                ? Unis.item(body)
                                : Uni.createFrom().failure(refusal)));
    }
}
