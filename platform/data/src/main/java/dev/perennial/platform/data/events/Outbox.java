package dev.perennial.platform.data.events;

import dev.perennial.contracts.event.Event;
import dev.perennial.platform.data.sql.Columns;
import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.data.sql.Tx;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.data.sql.Writes;
import dev.perennial.platform.data.work.Housekeeping;
import dev.perennial.platform.data.work.Loop;
import dev.perennial.platform.data.work.Loops;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Events commit with the state they announce, and are then relayed to Kafka, at least once and in order. */
@Startup
@Singleton
public class Outbox {
    private static final int BATCH = 400;

    private final Database database;
    private final Broker broker;
    private final String service;
    private final Loop relay;
    private volatile boolean expected;

    Outbox(
            Database database,
            Broker broker,
            Loops loops,
            Housekeeping housekeeping,
            @ConfigProperty(name = "quarkus.application.name") String service) {
        this.database = database;
        this.broker = broker;
        this.service = service;
        this.relay = loops.add("The outbox relay", Duration.ofSeconds(1), this::relay);
        housekeeping.gauge(
                "perennial.outbox.age.seconds",
                "How long the oldest unpublished event has waited",
                "select (select extract(epoch from now() - created_at) from outbox order by id limit 1) as value");
    }

    /** The transaction must hold a lock on each event's aggregate, which is what keeps its events in order. */
    public Uni<?> add(Writes tx, String topic, List<? extends Event<?>> events) {
        if (!events.isEmpty()) {
            tx.afterCommit(() -> {
                expected = true;
                relay.wake();
            });
        }
        return Columns.of(events)
                .id(Event::subject)
                .id(Event::merchantId)
                .text(event -> CloudEvent.write(service, event))
                .value(topic)
                .value(Traces.current())
                .update(tx, """
                insert into outbox (key, merchant_id, payload, topic, traceparent)
                select key, merchant_id, payload, $4, $5
                from unnest($1::uuid[], $2::uuid[], $3::text[]) with ordinality as e(key, merchant_id, payload, position)
                order by position""");
    }

    /** Whether any of the merchant's events are still to be published. */
    public Uni<Boolean> holds(UUID merchantId) {
        return database.one(
                "select exists(select from outbox where merchant_id = $1) as found",
                row -> row.bool("found"),
                merchantId);
    }

    private Uni<Boolean> relay() {
        var waiting = expected
                ? Unis.item(true)
                : database.one("select exists(select from outbox) as found", row -> row.bool("found"));
        expected = false;
        return broker.ready()
                .chain(() -> waiting)
                .chain(any -> any ? database.inTransaction(this::publishBatch) : Unis.item(false));
    }

    /** Replicas take turns under one lock. A delete that is lost only repeats events, so its commit need not wait for the disk. */
    private Uni<Boolean> publishBatch(Tx tx) {
        return tx.update("select pg_advisory_xact_lock(1), set_config('synchronous_commit', 'off', true)")
                .chain(() -> tx.list("""
                        with sent as (delete from outbox where id = any(array(select id from outbox order by id limit $1)) returning *)
                        select topic, key::text, payload, traceparent from sent order by id""", Message::read, BATCH))
                .call(broker::publish)
                .map(messages -> messages.size() == BATCH);
    }
}
