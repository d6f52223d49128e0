package dev.perennial.cycles.meter;

import static java.util.stream.Collectors.toMap;

import dev.perennial.platform.data.sql.Columns;
import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.data.sql.Row;
import dev.perennial.platform.data.sql.Sql;
import dev.perennial.platform.data.sql.Tx;
import dev.perennial.platform.data.sql.Writes;
import dev.perennial.platform.web.Json;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

@Singleton
public class MeterStore {
    private static final String COLUMNS =
            "document, version, (select held_until from cutoff_hold_in_force) as held_until";

    /** Another transaction created one of the meters first. */
    static final class CreatedMeanwhile extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private record Saved(
            StoredMeter stored,
            MeterChange.Alarm alarm,
            @Nullable Wait waitingFor) {}

    private final Database database;

    MeterStore(Database database) {
        this.database = database;
    }

    public Uni<Map<UUID, StoredMeter>> find(Collection<UUID> ids) {
        return select(database, ids, "");
    }

    /** Empty for another merchant's, too. */
    public Uni<Optional<StoredMeter>> find(UUID merchantId, UUID id) {
        return find(List.of(id))
                .map(found -> Optional.ofNullable(found.get(id))
                        .filter(stored -> stored.meter().merchantId().equals(merchantId)));
    }

    /** Keeps the meters as they are until the transaction ends. */
    public Uni<Map<UUID, StoredMeter>> share(Tx tx, Collection<UUID> ids) {
        return select(tx, ids, "order by id for share");
    }

    /** Like {@link #share}; false if the meter has changed since it was read. */
    public Uni<Boolean> shareUnchanged(Writes tx, StoredMeter stored) {
        return tx.update(
                        "select id from meters where id = $1 and version = $2 for share",
                        stored.meter().subscriptionId(),
                        stored.version())
                .map(rows -> rows == 1);
    }

    Uni<Map<UUID, StoredMeter>> lock(Tx tx, Collection<UUID> ids) {
        return select(tx, ids, "order by id for update");
    }

    Uni<Integer> revisedSince(Pace.Batch batch) {
        return database.one(
                """
                select count(*)::int as revised from unnest($1::uuid[], $2::bigint[]) as sent(id, revision)
                where (select revision from meters where id = sent.id) > sent.revision""",
                row -> row.integer("revised"),
                Columns.of(batch.revisions().entrySet())
                        .id(Map.Entry::getKey)
                        .bigint(Map.Entry::getValue)
                        .arguments());
    }

    /** Takes waiting meters whose turn has come. Each is offered again later if it is still waiting then. */
    public Uni<List<StoredMeter>> claim(Wait wait, int most, Duration lease) {
        var sql = """
                update meters set retry_at = now() + $3::bigint * interval '1 second'
                where id = any(array(
                    select id from meters where waiting_for = $1 and retry_at <= now() order by retry_at limit $2 for no key update skip locked))
                returning\s""";
        return database.list(sql + COLUMNS, MeterStore::read, wait, most, lease.toSeconds());
    }

    Uni<?> save(Tx tx, List<MeterChange> changes) {
        var rows = changes.stream()
                .map(change -> new Saved(change.after(), change.alarm(), change.waitingFor()))
                .toList();
        return Columns.of(rows)
                .id(row -> row.stored().meter().subscriptionId())
                .id(row -> row.stored().meter().merchantId())
                .bigint(row -> row.stored().version())
                .bigint(row -> row.stored().meter().revision())
                .time(row -> row.alarm().dueAt())
                .time(row -> row.alarm().wakeAt())
                .bool(row -> row.alarm().held())
                .text(row -> Json.write(row.stored().meter()))
                .text(Saved::waitingFor)
                .bigint(row ->
                        row.waitingFor() == null ? null : row.waitingFor().graceSeconds())
                .update(tx, """
                        insert into meters (id, merchant_id, version, revision, due_at, wake_at, held, document, waiting_for, waiting_since, retry_at)
                        select id, merchant_id, version, revision, due_at, wake_at, held, document, waiting_for,
                            case when waiting_for is not null then now() end, now() + grace * interval '1 second'
                        from unnest($1::uuid[], $2::uuid[], $3::bigint[], $4::bigint[], $5::timestamptz[], $6::timestamptz[], $7::boolean[], $8::text[], $9::text[], $10::bigint[])
                            as m(id, merchant_id, version, revision, due_at, wake_at, held, document, waiting_for, grace)
                        on conflict (id) do update set
                            version = excluded.version, revision = excluded.revision, due_at = excluded.due_at, wake_at = excluded.wake_at,
                            held = excluded.held, document = excluded.document, waiting_for = excluded.waiting_for,
                            waiting_since = excluded.waiting_since, retry_at = excluded.retry_at
                        where meters.version = excluded.version - 1""")
                .invoke(saved -> {
                    if (saved != rows.size()) {
                        throw new CreatedMeanwhile();
                    }
                });
    }

    Uni<?> saveCycles(Tx tx, List<MeterChange.Cycle> cycles) {
        return Columns.of(cycles)
                .id(cycle -> cycle.terms().id())
                .id(cycle -> cycle.of().subscriptionId())
                .id(cycle -> cycle.of().merchantId())
                .time(MeterChange.Cycle::createdAt)
                .time(cycle -> cycle.terms().startDate())
                .time(cycle -> cycle.terms().endDate())
                .time(cycle -> cycle.terms().usageCutoffDate())
                .integer(cycle -> cycle.terms().number())
                .bool(MeterChange.Cycle::confirmed)
                .bool(cycle -> cycle.terms().postBillingOrderId() != null)
                .text(cycle -> Json.write(cycle.terms()))
                .text(cycle -> cycle.ratedLines() == null ? null : Json.write(cycle.ratedLines()))
                .update(tx, """
                        insert into cycles (id, subscription_id, merchant_id, created_at, start_date, end_date, usage_cutoff_date, number, confirmed, billed, terms, rated_lines)
                        select * from unnest($1::uuid[], $2::uuid[], $3::uuid[], $4::timestamptz[], $5::timestamptz[], $6::timestamptz[], $7::timestamptz[],
                            $8::integer[], $9::boolean[], $10::boolean[], $11::text[], $12::text[])
                        on conflict (id) do update set
                            created_at = excluded.created_at, start_date = excluded.start_date, end_date = excluded.end_date,
                            usage_cutoff_date = excluded.usage_cutoff_date, confirmed = excluded.confirmed, billed = excluded.billed,
                            terms = excluded.terms, rated_lines = coalesce(cycles.rated_lines, excluded.rated_lines)""");
    }

    private static Uni<Map<UUID, StoredMeter>> select(Sql sql, Collection<UUID> ids, String locking) {
        return sql.list("select " + COLUMNS + " from meters where id = any($1) " + locking, MeterStore::read, (Object)
                        Columns.ids(ids))
                .map(found ->
                        found.stream().collect(toMap(stored -> stored.meter().subscriptionId(), stored -> stored)));
    }

    private static StoredMeter read(Row row) {
        return new StoredMeter(
                row.json("document", Meter.class), row.bigint("version"), row.orNull("held_until", Row::time));
    }
}
