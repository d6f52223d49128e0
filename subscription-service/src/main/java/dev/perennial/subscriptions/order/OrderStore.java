package dev.perennial.subscriptions.order;

import dev.perennial.platform.data.sql.Columns;
import dev.perennial.platform.data.sql.Tx;
import dev.perennial.platform.data.work.Housekeeping;
import dev.perennial.platform.web.Json;
import dev.perennial.subscriptions.subscription.Owned;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import org.jboss.logging.Logger;

/** Writes the orders table, which keeps every order after its subscription's document has let go of it. */
@Startup
@Singleton
public class OrderStore {
    private static final Logger LOG = Logger.getLogger(OrderStore.class);

    OrderStore(Housekeeping housekeeping) {
        housekeeping.gauge(
                "perennial.held.orders",
                "Orders too large to charge without the operator",
                "select count(*) as value from orders where held");
    }

    public Uni<?> insert(Tx tx, List<Owned<Order>> orders) {
        orders.stream()
                .map(Owned::item)
                .filter(Order::held)
                .forEach(order -> tx.afterCommit(() -> LOG.errorf(
                        "Order %s, for %s, is held and will not be charged until it is released under /admin/held-orders",
                        order.id(), order.bill().total().display())));
        return columns(orders)
                .id(row -> row.agreement().merchantId())
                .id(row -> row.agreement().id())
                .id(row -> row.agreement().customerId())
                .id(row -> row.item().token())
                .text(row -> row.item().bill().reason())
                .id(row -> row.item().bill().activeCycleId())
                .id(row -> row.item().bill().settledCycleId())
                .text(row -> row.item().id().equals(row.agreement().setupOrderId())
                        ? row.agreement().redirectUrl()
                        : null)
                .bool(row -> row.agreement().manual())
                .text(row -> row.agreement().currency())
                .time(row -> row.item().createdAt())
                .update(tx, """
                        insert into orders (type, id, state, held, amount, lines, payment_reference, next_retry_at, pay_by, updated_at,
                            completed_at, merchant_id, subscription_id, customer_id, token, billing_reason, active_cycle_id,
                            settled_cycle_id, redirect_url, manual, currency, created_at)
                        select 'payment', * from unnest($1::uuid[], $2::text[], $3::boolean[], $4::numeric[], $5::text[],
                            $6::text[], $7::timestamptz[], $8::timestamptz[], $9::timestamptz[], $10::timestamptz[], $11::uuid[],
                            $12::uuid[], $13::uuid[], $14::uuid[], $15::text[], $16::uuid[], $17::uuid[], $18::text[],
                            $19::boolean[], $20::text[], $21::timestamptz[])""");
    }

    public Uni<?> update(Tx tx, List<Owned<Order>> orders) {
        return columns(orders).update(tx, """
                update orders o set state = n.state, held = n.held, amount = n.amount, lines = n.lines,
                    payment_reference = n.payment_reference, next_retry_at = n.next_retry_at, pay_by = n.pay_by,
                    updated_at = n.updated_at, completed_at = n.completed_at
                from unnest($1::uuid[], $2::text[], $3::boolean[], $4::numeric[], $5::text[], $6::text[], $7::timestamptz[],
                        $8::timestamptz[], $9::timestamptz[], $10::timestamptz[])
                    as n(id, state, held, amount, lines, payment_reference, next_retry_at, pay_by, updated_at, completed_at)
                where o.id = n.id""");
    }

    private static Columns<Owned<Order>> columns(List<Owned<Order>> orders) {
        return Columns.of(orders)
                .id(row -> row.item().id())
                .text(row -> row.item().state())
                .bool(row -> row.item().held())
                .numeric(row -> row.item().bill().total().amount())
                .text(row -> Json.write(row.item().bill().lines()))
                .text(row -> row.item().reference())
                .time(row -> row.item().nextRetryAt())
                .time(row -> row.item().payBy())
                .time(row -> row.item().updatedAt())
                .time(row ->
                        row.item().state() == OrderState.COMPLETED ? row.item().updatedAt() : null);
    }
}
