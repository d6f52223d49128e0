package dev.perennial.subscriptions.payment;

import dev.perennial.contracts.event.SubscriptionEvent;
import dev.perennial.platform.data.sql.Columns;
import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.data.sql.Row;
import dev.perennial.platform.data.sql.Tx;
import dev.perennial.platform.data.work.Batcher;
import dev.perennial.subscriptions.order.Charge;
import dev.perennial.subscriptions.subscription.Owned;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The payments table, as the record of attempts and the queue of those whose outcome is not known. */
@Singleton
public class PaymentStore {
    /** How long a replica has an attempt to itself. It bounds the wait after a crash; safety does not rest on it. */
    private static final String LEASE = "interval '20 seconds'";

    private static final String ATTEMPTS = """
            select p.*, m.provider, m.reference as card_reference, m.customer_reference, m.brand, m.last_four,
                m.expiry_month, m.expiry_year, r.order_id as refunded_order_id, r.reference as refunded_reference
            from %s p join payment_methods m on m.id = p.payment_method_id left join payments r on r.id = p.refunds_id
            """;

    /** Steps through the merchants that have attempts pending, and takes from each in turn. */
    private static final String CLAIM = """
            with recursive owing(id) as (
                (select merchant_id from payments where state = 'pending' order by merchant_id limit 1)
                union all
                select (select merchant_id from payments where state = 'pending' and merchant_id > owing.id
                    order by merchant_id limit 1)
                from owing where owing.id is not null),
            fair as (
                select due.id from owing, lateral (
                    select id, row_number() over (order by next_try_at) as turn from payments
                    where merchant_id = owing.id and state = 'pending' and next_try_at <= now()
                    order by next_try_at limit $1) due
                order by due.turn limit $1),
            claimed as (
                update payments set next_try_at = now() + %s
                where id = any(array(
                    select id from payments where id = any(array(select id from fair))
                        and state || '' = 'pending' and next_try_at <= now()
                    for update skip locked))
                returning *)
            """.formatted(LEASE) + ATTEMPTS.formatted("claimed");

    private final Batcher<UUID, Optional<Attempt>> reads = new Batcher<>(1, 500, this::allPending);
    private final Database database;
    private volatile Runnable onQueued = () -> {};

    PaymentStore(Database database) {
        this.database = database;
    }

    public Uni<?> insert(Tx tx, List<Owned<Charge>> charges, Pursuer pursuer) {
        if (!charges.isEmpty() && pursuer == Pursuer.COLLECTOR) {
            tx.afterCommit(onQueued);
        }
        return Columns.of(charges)
                .id(row -> row.item().id())
                .id(row -> row.agreement().merchantId())
                .id(row -> row.agreement().id())
                .id(row -> row.item().orderId())
                .id(row -> row.item().paymentMethodId())
                .numeric(row -> row.item().amount().amount())
                .text(row -> row.item().amount().currency())
                .time(row -> row.item().at())
                .value(pursuer == Pursuer.CALLER)
                .update(tx, """
                        insert into payments (id, merchant_id, subscription_id, order_id, payment_method_id, amount, currency,
                            created_at, updated_at, state, next_try_at)
                        select c.*, c.at, 'pending', case when $9 then now() + %s else now() end
                        from unnest($1::uuid[], $2::uuid[], $3::uuid[], $4::uuid[], $5::uuid[], $6::numeric[], $7::text[],
                            $8::timestamptz[]) as c(id, merchant, subscription, "order", card, amount, currency, at)""".formatted(LEASE));
    }

    /** To the card that paid the order. The caller pursues it. */
    public Uni<?> insertRefund(Tx tx, UUID id, SubscriptionEvent.Refund refund, Instant now) {
        return tx.update("""
                insert into payments (id, order_id, amount, created_at, updated_at, state, next_try_at, refunds_id, merchant_id,
                    subscription_id, payment_method_id, currency)
                select $1, $2, $3, $4, $4, 'pending', now() + %s, id, merchant_id, subscription_id, payment_method_id, currency
                from payments where order_id = $5 and state = 'completed'""".formatted(LEASE), id, refund.id(), refund.amount().amount(), now, refund.orderId());
    }

    /** Marks an attempt as made with a card entered for it, which the provider may already know by a reference. */
    Uni<?> markEntered(Tx tx, UUID id, @Nullable String reference) {
        return tx.update("update payments set new_card = true, reference = $2 where id = $1", id, reference);
    }

    void onQueued(Runnable action) {
        onQueued = action;
    }

    Uni<List<Attempt>> claim(int most) {
        return database.list(CLAIM, PaymentStore::attempt, most);
    }

    Uni<Optional<Attempt>> pending(UUID id) {
        return reads.submit(id);
    }

    private Uni<List<Optional<Attempt>>> allPending(List<UUID> ids) {
        return database.list(
                        ATTEMPTS.formatted("payments") + "where p.id = any($1) and p.state || '' = 'pending'",
                        PaymentStore::attempt,
                        (Object) Columns.ids(ids))
                .map(found -> Batcher.match(ids, found, Attempt::id));
    }

    Uni<String> remember(UUID id, String reference) {
        return database.one(
                "update payments set reference = coalesce(reference, $2) where id = $1 returning reference",
                row -> row.text("reference"),
                id,
                reference);
    }

    /** Gives the ids of those that were still pending. An unknown outcome is asked about again, less and less often. */
    Uni<Set<UUID>> record(Tx tx, List<Result> results) {
        var columns = Columns.of(results)
                .id(result -> result.attempt().id())
                .text(Result::state)
                .text(Result::declineReason);
        return tx.list("""
                update payments p set state = n.state, decline_reason = n.reason,
                    stalls = stalls + (n.state = 'pending')::int,
                    next_try_at = now() + interval '1 second' * least(300, 2 ^ least(stalls, 10))
                from unnest($1::uuid[], $2::text[], $3::text[]) as n(id, state, reason)
                where p.id = n.id and p.state || '' = 'pending'
                returning p.id""", row -> row.id("id"), columns.arguments()).map(Set::copyOf);
    }

    private static Attempt attempt(Row row) {
        var refunded = row.has("refunded_order_id")
                ? new Attempt.Refunded(row.id("refunded_order_id"), row.orNull("refunded_reference", Row::text))
                : null;
        return new Attempt(
                row.id("id"),
                row.id("merchant_id"),
                row.id("subscription_id"),
                row.id("order_id"),
                row.money("amount"),
                row.id("payment_method_id"),
                CardStore.read(row),
                row.bool("new_card"),
                row.orNull("reference", Row::text),
                refunded,
                row.integer("stalls"),
                row.time("created_at"));
    }
}
