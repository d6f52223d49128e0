package dev.perennial.subscriptions.webhook;

import dev.perennial.contracts.event.Event;
import dev.perennial.contracts.event.SubscriptionEvent;
import dev.perennial.platform.data.sql.Columns;
import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.data.sql.Row;
import dev.perennial.platform.data.sql.Tx;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.data.work.Housekeeping;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** The webhook_deliveries table, as a queue that any number of replicas work on. */
@Singleton
class DeliveryQueue {
    private record Queued(Event<SubscriptionEvent> event, Notice notice) {}

    private final Database database;

    DeliveryQueue(Database database, Housekeeping housekeeping) {
        this.database = database;
        housekeeping.prune("webhook_deliveries", """
                queued_at < now() - interval '30 days'
                and (state <> 'pending' or not exists(select from webhooks w where w.id = webhook_id))""");
        housekeeping.gauge(
                "perennial_webhook_backlog", "Webhook deliveries that are neither acknowledged nor given up", """
                select count(*) as value from webhook_deliveries d join webhooks w on w.id = d.webhook_id
                where d.state = 'pending'""");
    }

    /** A delivery for each event and each webhook that listens to it. Gives how many. */
    Uni<Integer> add(Tx tx, List<Event<SubscriptionEvent>> events) {
        var queued = events.stream()
                .flatMap(event ->
                        Notice.of(event.type(), event.data()).map(notice -> new Queued(event, notice)).stream())
                .toList();
        return Columns.of(queued)
                .id(row -> row.event().merchantId())
                .text(row -> row.notice().event().name())
                .id(row -> row.notice().subjectId())
                .text(row -> row.notice().reference())
                .time(row -> row.event().time())
                .update(tx, """
                        insert into webhook_deliveries (webhook_id, event, subject_id, reference, created_at)
                        select w.id, e.event, e.subject_id,
                            coalesce(e.reference, (select reference from orders where id = e.subject_id)), e.time
                        from unnest($1::uuid[], $2::text[], $3::uuid[], $4::text[], $5::timestamptz[])
                                with ordinality e(merchant_id, event, subject_id, reference, time, place)
                            join webhooks w on w.merchant_id = e.merchant_id and e.event = any(w.events)
                        order by e.place""");
    }

    /**
     * Leases what is due, up to each webhook's share less what it has in flight, and the least busy webhooks first. It
     * hops through the index from one webhook to the next, so neither an idle webhook nor a long queue costs anything.
     */
    Uni<List<Delivery>> take(Map<UUID, Integer> inFlight, int share, int most, Duration lease) {
        var arguments = Columns.of(inFlight.entrySet())
                .id(Map.Entry::getKey)
                .integer(Map.Entry::getValue)
                .value(share)
                .value(most)
                .value((int) lease.toSeconds())
                .arguments();
        return database.list(
                """
                with recursive head as (
                    (select webhook_id, next_attempt_at from webhook_deliveries where state = 'pending'
                        order by webhook_id, next_attempt_at limit 1)
                    union all
                    select n.* from head h, lateral (
                        select webhook_id, next_attempt_at from webhook_deliveries
                        where state = 'pending' and webhook_id > h.webhook_id
                        order by webhook_id, next_attempt_at limit 1) n
                ), due as (
                    select h.webhook_id, $3::int - coalesce(f.count, 0) as room
                    from head h left join unnest($1::uuid[], $2::int[]) f(webhook_id, count) using (webhook_id)
                    where h.next_attempt_at <= now() and (select true from webhooks where id = h.webhook_id)
                    order by room desc, h.next_attempt_at
                ), taken as (
                    update webhook_deliveries
                    set next_attempt_at = now() + $5::int * interval '1 second', attempts = attempts + 1, last_attempt_at = now()
                    where id = any(array(
                        select d.id from due, lateral (
                            select id from webhook_deliveries
                            where webhook_id = due.webhook_id and state = 'pending' and next_attempt_at <= now()
                            order by next_attempt_at, seq limit due.room for update skip locked) d
                        limit $4::int))
                    returning *
                )
                select t.*, w.* from taken t,
                    lateral (select url, array_to_string(events, ',') as events, secrets from webhooks where id = t.webhook_id limit 1) w
                order by t.seq""",
                row -> new Delivery(
                        row.id("id"),
                        WebhookStore.read(row),
                        notice(row),
                        row.time("queued_at"),
                        row.integer("failures"),
                        row.time("last_attempt_at"),
                        row.time("next_attempt_at")),
                arguments);
    }

    /** An attempt whose lease has been replaced, by a resend or by another replica, changes nothing. */
    Uni<Integer> record(List<Delivery.Attempted> attempts) {
        if (attempts.isEmpty()) {
            return Unis.item(0);
        }
        return database.inTransaction(tx -> Columns.of(attempts)
                .id(attempt -> attempt.delivery().id())
                .time(attempt -> attempt.delivery().lease())
                .text(Delivery.Attempted::state)
                .time(Delivery.Attempted::nextAttemptAt)
                .integer(attempt -> attempt.verdict().status())
                .text(attempt -> attempt.verdict().error())
                .update(tx, """
                        update webhook_deliveries d
                        set state = a.state, next_attempt_at = coalesce(a.next, a.lease), last_status = a.status,
                            last_error = a.error, failures = d.failures + (a.error is not null)::int
                        from unnest($1::uuid[], $2::timestamptz[], $3::text[], $4::timestamptz[], $5::int[], $6::text[])
                            a(id, lease, state, next, status, error)
                        where d.id = any($1) and d.id = a.id and d.next_attempt_at = a.lease"""));
    }

    static Notice notice(Row row) {
        return new Notice(
                row.constant("event", WebhookEvent.class), row.id("subject_id"), row.orNull("reference", Row::text));
    }
}
