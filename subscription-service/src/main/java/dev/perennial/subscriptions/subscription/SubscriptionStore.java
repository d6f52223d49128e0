package dev.perennial.subscriptions.subscription;

import dev.perennial.contracts.Refusal;
import dev.perennial.platform.data.requests.Paging;
import dev.perennial.platform.data.sql.Columns;
import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.data.sql.Row;
import dev.perennial.platform.data.sql.Tx;
import dev.perennial.platform.data.sql.Where;
import dev.perennial.platform.data.work.Batcher;
import dev.perennial.platform.data.work.Timer;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The subscriptions table. */
@Singleton
class SubscriptionStore {
    record Stored(UUID id, UUID merchantId, String document) {}

    record Listed(Subscription subscription, long seq) {}

    /** A subscription with the document to be written for it. */
    record Snapshot(
            Loaded loaded, String document, @Nullable Instant dueAt) {
        static Snapshot of(Loaded loaded) {
            return new Snapshot(
                    loaded,
                    Documents.write(loaded.subscription()),
                    loaded.life().dueAt(loaded.now()).orElse(null));
        }

        Subscription subscription() {
            return loaded.subscription();
        }
    }

    private static final String ROWS = """
            unnest($1::uuid[], $2::text[], $3::uuid[], $4::uuid[], $5::uuid[], $6::text[], $7::uuid[], $8::boolean[],
                $9::bigint[], $10::timestamptz[], $11::timestamptz[], $12::timestamptz[], $13::timestamptz[], $14::text[]""";
    private static final String CHANGING = """
            state, plan_id, variation_id, current_cycle_id, external_reference, payment_method_id, live,
                revision, ended_at, awaits_at, due_at, wake_at, document""";
    private static final String INSERT = """
            insert into subscriptions (id, %s, merchant_id, customer_id, currency, created_at)
            select * from %s, $15::uuid[], $16::uuid[], $17::text[], $18::timestamptz[])""".formatted(CHANGING, ROWS);
    private static final String UPDATE = """
            update subscriptions s set (%1$s) = (%3$s)
            from %2$s) as n(id, %1$s)
            where s.id = n.id""".formatted(CHANGING, ROWS, CHANGING.replaceAll("\\w+", "n.$0"));

    private final Database database;
    private final Batcher<UUID, Optional<Stored>> reads;

    SubscriptionStore(Database database) {
        this.database = database;
        this.reads = new Batcher<>(2, 500, this::readAll);
    }

    /** Reads that arrive together share a query. */
    Uni<Stored> read(UUID merchantId, UUID id) {
        return reads.submit(id)
                .map(found -> found.filter(stored -> stored.merchantId().equals(merchantId))
                        .orElseThrow(() -> Refusal.notFound("Subscription", id)));
    }

    /** In the order of their ids, so that two batches cannot deadlock. */
    Uni<List<Stored>> lock(Tx tx, Collection<UUID> ids) {
        return tx.list(
                "select id, merchant_id, document from subscriptions where id = any($1) order by id for update",
                SubscriptionStore::stored,
                (Object) Columns.ids(ids));
    }

    Uni<List<Listed>> page(Where where, Paging paging) {
        return where.newestFirst(
                database,
                "select seq, document from subscriptions s",
                "s",
                paging,
                row -> new Listed(Documents.read(row.text("document")), row.bigint("seq")));
    }

    Uni<?> insert(Tx tx, List<Snapshot> snapshots) {
        return columns(snapshots)
                .id(row -> row.subscription().agreement.merchantId())
                .id(row -> row.subscription().agreement.customerId())
                .text(row -> row.subscription().agreement.currency())
                .time(row -> row.subscription().agreement.createdAt())
                .update(tx, INSERT);
    }

    Uni<?> update(Tx tx, List<Snapshot> snapshots) {
        return columns(snapshots).update(tx, UPDATE);
    }

    private static Columns<Snapshot> columns(List<Snapshot> snapshots) {
        return Columns.of(snapshots)
                .id(row -> row.subscription().agreement.id())
                .text(row -> row.subscription().state)
                .id(row -> row.subscription().planId)
                .id(row -> row.subscription().current().variationId)
                .id(row -> row.subscription().current().id)
                .text(row -> row.subscription().externalReference)
                .id(row -> row.subscription().paymentMethodId)
                .bool(row -> row.subscription().live())
                .bigint(row -> row.subscription().revision)
                .time(row -> row.subscription().endedAt)
                .time(row -> row.loaded().life().awaitsAt().orElse(null))
                .time(Snapshot::dueAt)
                .time(row -> Timer.wakeAt(row.loaded().merchant().clock(), row.dueAt()))
                .text(Snapshot::document);
    }

    private Uni<List<Optional<Stored>>> readAll(List<UUID> ids) {
        return database.list(
                        "select id, merchant_id, document from subscriptions where id = any($1)",
                        SubscriptionStore::stored,
                        (Object) Columns.ids(ids))
                .map(rows -> Batcher.match(ids, rows, Stored::id));
    }

    private static Stored stored(Row row) {
        return new Stored(row.id("id"), row.id("merchant_id"), row.text("document"));
    }
}
