package dev.perennial.subscriptions.order;

import dev.perennial.contracts.event.SubscriptionEvent;
import dev.perennial.contracts.merchant.Merchant;
import dev.perennial.contracts.money.Money;
import dev.perennial.platform.data.requests.Receipt;
import dev.perennial.platform.data.sql.Tx;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.web.Ids;
import dev.perennial.platform.web.Json;
import dev.perennial.platform.web.Reply;
import dev.perennial.subscriptions.payment.Collector;
import dev.perennial.subscriptions.payment.PaymentStore;
import dev.perennial.subscriptions.payment.Providers;
import dev.perennial.subscriptions.subscription.Commands;
import dev.perennial.subscriptions.subscription.Loaded;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.UUID;

/** A refund is an order of its own. Its amount is set aside, under the subscription's lock, before the provider is asked. */
@Singleton
class Refunds {
    private final Commands commands;
    private final OrderReader orders;
    private final PaymentStore payments;
    private final Providers providers;
    private final Collector collector;

    Refunds(Commands commands, OrderReader orders, PaymentStore payments, Providers providers, Collector collector) {
        this.commands = commands;
        this.orders = orders;
        this.payments = payments;
        this.providers = providers;
        this.collector = collector;
    }

    Uni<Reply> refund(Merchant merchant, OrderReader.Owner paid, RefundRequest request, Receipt receipt) {
        var refund = new SubscriptionEvent.Refund(Ids.next(), paid.orderId(), request.amount());
        var attemptId = Ids.next();
        return commands.runThen(
                        merchant,
                        paid.subscriptionId(),
                        (tx, loaded) -> check(tx, merchant, paid, request.amount())
                                .chain(() -> record(tx, refund, request, paid.manual(), loaded.now()))
                                .chain(() -> begin(tx, loaded, refund, attemptId)),
                        (tx, begun) -> orders.body(tx, merchant.id(), refund.id())
                                .chain(order -> receipt.keepDraft(tx, Reply.created(order))))
                .chain(() -> collector.collectNow(merchant, paid.manual() ? List.of() : List.of(attemptId)))
                .chain(() -> orders.body(merchant.id(), refund.id()))
                .chain(order -> receipt.finish(Reply.created(order)));
    }

    /** What was paid by hand is returned by hand: the refund is only recorded. */
    private Uni<?> begin(Tx tx, Loaded loaded, SubscriptionEvent.Refund refund, UUID attemptId) {
        if (loaded.agreement().manual()) {
            loaded.life().collecting().refunded(refund, loaded.now());
            return Unis.done();
        }
        return payments.insertRefund(tx, attemptId, refund, loaded.now());
    }

    private Uni<?> check(Tx tx, Merchant merchant, OrderReader.Owner paid, Money amount) {
        var chargeable = paid.manual() ? Chargeable.ANY : providers.chargeable(merchant, amount.currency());
        return tx.one(
                        "select type = 'payment' as payment, state, amount, refunded_amount, currency from orders where id = $1",
                        row -> new Refundable(
                                row.bool("payment"),
                                row.constant("state", OrderState.class),
                                row.money("amount"),
                                row.money("refunded_amount"),
                                chargeable),
                        paid.orderId())
                .invoke(order -> order.check(amount));
    }

    private static Uni<?> record(
            Tx tx, SubscriptionEvent.Refund refund, RefundRequest request, boolean done, Instant now) {
        return tx.update(
                """
                with paid as (update orders set refunded_amount = refunded_amount + $3, updated_at = $4 where id = $2 returning *)
                insert into orders (id, related_order_id, amount, created_at, updated_at, state, completed_at, description,
                    reference, metadata, type, lines, merchant_id, subscription_id, customer_id, manual, currency)
                select $1, $2, $3, $4, $4, $5, $6, $7, $8, $9, 'refund', '[]', merchant_id, subscription_id, customer_id,
                    manual, currency
                from paid""",
                refund.id(),
                refund.orderId(),
                refund.amount().amount(),
                now,
                done ? OrderState.COMPLETED : OrderState.PROCESSING,
                done ? now : null,
                request.description(),
                request.reference(),
                request.metadata() == null ? null : Json.write(request.metadata()));
    }
}
