package dev.perennial.cycles.usage;

import static java.util.stream.Collectors.toMap;

import dev.perennial.contracts.merchant.Merchant;
import dev.perennial.cycles.meter.StoredMeter;
import dev.perennial.platform.data.sql.Columns;
import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.data.sql.Sql;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.data.work.Batcher;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Inserts usage, many records a statement. */
@Singleton
public class UsageWriter {
    private static final int SMALL_REQUEST = 10;

    /** Large requests keep a connection busy, and a connection has only one of PostgreSQL's cores. */
    private static final int LARGE_LANES = 2;

    /** A report that a meter has accepted. It is stored only if that meter, and the merchant if given, are as they were. */
    public record Write(
            UsageReport report,
            UUID cycleId,
            StoredMeter acceptedBy,
            Instant now,
            @Nullable Long merchantVersion) {
        Write(UsageReport report, UUID cycleId, StoredMeter acceptedBy, Instant now) {
            this(report, cycleId, acceptedBy, now, null);
        }

        Write onlyAt(Merchant merchant) {
            return new Write(report, cycleId, acceptedBy, now, merchant.version());
        }
    }

    /** What is needed to answer a repeat of the request that made a record. */
    public record Original(UUID id, long fingerprint, UUID cycleId, Instant createdAt) {
        public boolean repeatedBy(UsageReport report) {
            return fingerprint == report.fingerprint();
        }
    }

    private final Database database;
    // Two queues, so that a single record never waits behind thousands.
    private final Batcher<List<Write>, boolean[]> small = new Batcher<>(1, 500, this::commit);
    private final Batcher<List<Write>, boolean[]> large = new Batcher<>(LARGE_LANES, 8, this::commit);

    UsageWriter(Database database) {
        this.database = database;
    }

    /** Commits the writes together with other callers', and says of each whether it was stored. */
    Uni<boolean[]> write(List<Write> writes) {
        return writes.isEmpty()
                ? Unis.item(new boolean[0])
                : (writes.size() <= SMALL_REQUEST ? small : large).submit(writes);
    }

    /**
     * Gives the ids stored. It never waits for a meter: a write is skipped if its meter is being changed or has been, and if
     * its id is taken. Rows go in by id so that two statements cannot deadlock; {@code seq} keeps the order of arrival.
     */
    public Uni<List<UUID>> insert(Sql sql, Collection<Write> writes) {
        var arguments = Columns.of(writes)
                .id(write -> write.report().id())
                .id(write -> write.report().subscriptionId())
                .id(Write::cycleId)
                .bigint(write -> write.acceptedBy().version())
                .bigint(write -> write.report().fingerprint())
                .time(write -> write.report().usageDate())
                .time(Write::now)
                .text(write -> write.report().itemCode())
                .numeric(write -> write.report().quantity())
                .text(write -> write.report().metadata() == null
                        ? null
                        : write.report().metadata().json())
                .bigint(Write::merchantVersion)
                .arguments();
        return sql.list("""
                with reported as materialized (
                    select nextval('usages_seq') as seq, r.*
                    from unnest($1::uuid[], $2::uuid[], $3::uuid[], $4::bigint[], $5::bigint[], $6::timestamptz[], $7::timestamptz[], $8::text[], $9::numeric[], $10::text[], $11::bigint[])
                        as r(id, subscription_id, cycle_id, version, fingerprint, usage_date, now, item_code, quantity, metadata, merchant_version))
                insert into usages (id, merchant_id, subscription_id, cycle_id, seq, fingerprint, usage_date, created_at, updated_at, item_code, quantity, metadata)
                select r.id, m.merchant_id, r.subscription_id, r.cycle_id, r.seq, r.fingerprint, r.usage_date, r.now, r.now, r.item_code, r.quantity, r.metadata
                from reported r, lateral (select merchant_id from meters where id = r.subscription_id and version = r.version for share skip locked) m
                where r.merchant_version is null or r.merchant_version = (select version from merchant_records where id = m.merchant_id)
                order by r.id
                on conflict (id) do nothing
                returning id""", row -> row.id("id"), arguments);
    }

    /** The records, deleted ones too, that these reports' keys have made, by id. */
    public Uni<Map<UUID, Original>> originals(List<UsageReport> reports) {
        return database.list(
                        "select id, fingerprint, cycle_id, created_at from usages where id = any($1)",
                        row -> new Original(
                                row.id("id"), row.bigint("fingerprint"), row.id("cycle_id"), row.time("created_at")),
                        Columns.of(reports).id(UsageReport::id).arguments())
                .map(found -> found.stream().collect(toMap(Original::id, original -> original)));
    }

    private Uni<List<boolean[]>> commit(List<List<Write>> requests) {
        var firstOfEachId = new LinkedHashMap<UUID, Write>();
        requests.forEach(writes ->
                writes.forEach(write -> firstOfEachId.putIfAbsent(write.report().id(), write)));
        return insert(database, firstOfEachId.values()).map(ids -> {
            var unclaimed = new HashSet<>(ids);
            var outcomes = new ArrayList<boolean[]>(requests.size());
            for (var writes : requests) {
                var stored = new boolean[writes.size()];
                for (int index = 0; index < stored.length; index++) {
                    stored[index] = unclaimed.remove(writes.get(index).report().id());
                }
                outcomes.add(stored);
            }
            return outcomes;
        });
    }
}
