package dev.perennial.subscriptions.payment;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import dev.perennial.contracts.event.SubscriptionEvent;
import dev.perennial.contracts.merchant.Merchant;
import dev.perennial.platform.data.merchants.MerchantDirectory;
import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.data.sql.Tx;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.data.work.Batcher;
import dev.perennial.subscriptions.order.OrderState;
import dev.perennial.subscriptions.subscription.Loaded;
import dev.perennial.subscriptions.subscription.Subscriptions;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

/** Records providers' answers, and lets each subscription go on from them, a batch in one transaction. */
@Singleton
class Results {
    private final Batcher<Result, Result> batcher = new Batcher<>(2, Subscriptions.BATCH, this::recordAll);
    private final Database database;
    private final MerchantDirectory merchants;
    private final Subscriptions subscriptions;
    private final PaymentStore payments;
    private final CardStore cards;
    private final MeterRegistry metrics;

    Results(
            Database database,
            MerchantDirectory merchants,
            Subscriptions subscriptions,
            PaymentStore payments,
            CardStore cards,
            MeterRegistry metrics) {
        this.database = database;
        this.merchants = merchants;
        this.subscriptions = subscriptions;
        this.payments = payments;
        this.cards = cards;
        this.metrics = metrics;
        Stream.of("succeeded", "declined", "failed", "unknown", "misconfigured").forEach(this::counter);
    }

    Uni<?> record(Result result) {
        return batcher.submit(result);
    }

    private Uni<List<Result>> recordAll(List<Result> results) {
        return merchants
                .byIds(results.stream()
                        .map(result -> result.attempt().merchantId())
                        .toList())
                .chain(owners -> database.inTransaction(tx -> payments.record(tx, results)
                        .chain(open -> apply(
                                tx,
                                results.stream()
                                        .filter(result ->
                                                open.contains(result.attempt().id()))
                                        .toList(),
                                owners))))
                .replaceWith(results);
    }

    private Uni<Void> apply(Tx tx, List<Result> results, Map<UUID, Merchant> owners) {
        tx.afterCommit(() -> results.forEach(result -> counter(result.label()).increment()));
        var bySubscription =
                results.stream().collect(groupingBy(result -> result.attempt().subscriptionId()));
        var newCards = results.stream()
                .filter(result -> result.settlesOrder() && result.attempt().newCard())
                .map(result -> result.attempt().paymentMethodId())
                .toList();
        var refunds = results.stream()
                .filter(result ->
                        result.attempt().refunded() != null && result.outcome().known())
                .toList();
        return subscriptions
                .changeAll(
                        tx,
                        bySubscription.keySet(),
                        owners,
                        loaded -> requireNonNull(
                                        bySubscription.get(loaded.agreement().id()))
                                .forEach(result -> tell(loaded, result)))
                .call(() -> cards.makeUsable(tx, newCards))
                .call(() -> Unis.each(refunds, refund -> closeRefund(tx, refund)));
    }

    private static void tell(Loaded loaded, Result result) {
        var attempt = result.attempt();
        var collecting = loaded.life().collecting();
        if (attempt.refunded() != null) {
            if (result.succeeded()) {
                collecting.refunded(
                        new SubscriptionEvent.Refund(
                                attempt.orderId(), attempt.refunded().orderId(), attempt.amount()),
                        attempt.at());
            }
        } else if (result.outcome() instanceof Outcome.Declined declined) {
            collecting.declined(attempt.id(), declined.reason(), loaded.now());
        } else if (result.outcome() instanceof Outcome.TooSmall) {
            collecting.tooSmall(attempt.id());
        } else if (result.succeeded()) {
            collecting.succeeded(attempt.id());
        } else {
            collecting.stalled(attempt.id());
        }
    }

    /** What a failed refund had set aside can be refunded again. */
    private static Uni<?> closeRefund(Tx tx, Result refund) {
        return tx.update(
                """
                with refund as (
                    update orders set state = $2, completed_at = case when $2 = 'completed' then created_at end
                    where id = $1 and state = 'processing' returning *)
                update orders o set refunded_amount = o.refunded_amount - refund.amount
                from refund where o.id = refund.related_order_id and refund.state = 'failed'""", refund.attempt().orderId(), refund.succeeded() ? OrderState.COMPLETED : OrderState.FAILED);
    }

    private Counter counter(String outcome) {
        return metrics.counter("perennial.payments", "outcome", outcome);
    }
}
