package dev.perennial.subscriptions.stripe;

import dev.perennial.contracts.Refusal;
import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.data.sql.Row;
import dev.perennial.platform.data.sql.Tx;
import dev.perennial.platform.data.work.Housekeeping;
import dev.perennial.subscriptions.order.OrderReader;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** The stripe_sessions table. Its row decides, once, whether a session becomes a payment or is released. */
@Singleton
class SessionStore {
    record Open(String id, UUID merchantId, UUID orderId, boolean unwanted) {}

    private final Database database;

    SessionStore(Database database, Housekeeping housekeeping) {
        this.database = database;
        // Left behind when a merchant's key is removed. Any authorisation has lapsed by then.
        housekeeping.prune("stripe_sessions", "created_at < now() - interval '31 days'");
    }

    Uni<?> add(String id, OrderReader.Owner order) {
        return database.update(
                "insert into stripe_sessions (id, merchant_id, order_id, check_at) values ($1, $2, $3, now() + interval '5 seconds')",
                id,
                order.merchantId(),
                order.orderId());
    }

    Uni<Optional<Open>> find(UUID merchantId, String id) {
        return database.first(
                "select * from stripe_sessions where id = $1 and merchant_id = $2", SessionStore::open, id, merchantId);
    }

    Uni<List<Open>> ofOrder(UUID orderId) {
        return database.list(
                "select * from stripe_sessions where order_id = $1 and not unwanted order by created_at",
                SessionStore::open,
                orderId);
    }

    /** Those due a look, less often as they age, and at once when their order has been paid or cancelled. */
    Uni<List<Open>> claim(int most) {
        return database.list("""
                with due as (
                    select s.id, o.state <> 'pending' as closed
                    from stripe_sessions s, lateral (select state from orders where id = s.order_id limit 1) o
                    where s.check_at <= now() or (o.state <> 'pending' and not s.unwanted)
                    order by s.check_at limit $1 for update of s skip locked)
                update stripe_sessions s set unwanted = unwanted or closed,
                    check_at = now() + least(interval '5 minutes', interval '5 seconds' + (now() - created_at) / 4)
                from due where s.id = due.id returning s.*""", SessionStore::open, most);
    }

    /** In the transaction that records its payment. Fails with a refusal if it has been used or given up. */
    Uni<?> use(Tx tx, String id) {
        return tx.update("delete from stripe_sessions where id = $1 and not unwanted", id)
                .invoke(used -> {
                    if (used == 0) {
                        throw Refusal.rule("session_used", "The Stripe session has been used or given up");
                    }
                });
    }

    /** False if it has become a payment, whose authorisation must be left alone. */
    Uni<Boolean> giveUp(String id) {
        return database.update("update stripe_sessions set unwanted = true where id = $1", id)
                .map(changed -> changed > 0);
    }

    Uni<Void> forget(String id) {
        return database.update("delete from stripe_sessions where id = $1", id).replaceWithVoid();
    }

    /** Stripe's id for the customer, from the last card that they saved there. */
    Uni<Optional<String>> stripeCustomer(UUID customerId) {
        return database.first("""
                select customer_reference from payment_methods
                where customer_id = $1 and provider = $2 and customer_reference is not null order by seq desc limit 1""", row -> row.text("customer_reference"), customerId, StripeApi.NAME);
    }

    private static Open open(Row row) {
        return new Open(row.text("id"), row.id("merchant_id"), row.id("order_id"), row.bool("unwanted"));
    }
}
