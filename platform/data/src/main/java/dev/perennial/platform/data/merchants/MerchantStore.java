package dev.perennial.platform.data.merchants;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.perennial.contracts.merchant.Merchant;
import dev.perennial.contracts.merchant.MerchantChanges;
import dev.perennial.platform.data.sql.Columns;
import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.data.sql.Row;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.data.sql.Writes;
import dev.perennial.platform.data.work.Batcher;
import dev.perennial.platform.web.Json;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** The table of whole merchant records: the original in plan-service, a copy elsewhere. */
@Singleton
class MerchantStore {
    /** Spares parsing a record whose version has not changed. */
    private final Cache<UUID, Merchant> parsed =
            Caffeine.newBuilder().maximumSize(10_000).build();

    private final Database database;

    MerchantStore(Database database) {
        this.database = database;
    }

    /** Gives false if the stored version is as new. */
    Uni<Boolean> save(Writes tx, Merchant merchant) {
        return tx.update("""
                insert into merchant_records (id, version, record) values ($1, $2, $3)
                on conflict (id) do update set version = $2, record = $3, changed_at = clock_timestamp()
                where merchant_records.version < $2""", merchant.id(), merchant.version(), Json.write(merchant))
                .chain(changed -> changed == 0
                        ? Unis.item(false)
                        : replaceKeys(tx, merchant).replaceWith(true));
    }

    private static Uni<Integer> replaceKeys(Writes tx, Merchant merchant) {
        return tx.update(
                """
                with revoked as (delete from merchant_key_hashes where merchant_id = $2 and hash <> all($1::text[]))
                insert into merchant_key_hashes (hash, merchant_id) select unnest($1::text[]), $2 on conflict do nothing""",
                Columns.of(merchant.keys())
                        .text(Merchant.Key::hash)
                        .value(merchant.id())
                        .arguments());
    }

    // Given "any($1)", the planner would plan these afresh for each short array, which takes five times as long as the
    // read.

    Uni<List<Optional<Merchant>>> byKeyHashes(List<String> hashes) {
        return database.list("""
                select k.hash, m.id, m.version, m.record
                from merchant_key_hashes k join merchant_records m on m.id = k.merchant_id
                where k.hash = any(array(select unnest($1::text[])))""", row -> Map.entry(row.text("hash"), read(row)), (Object)
                        hashes.stream().distinct().toArray(String[]::new))
                .map(rows -> Batcher.match(hashes, rows, Map.Entry::getKey).stream()
                        .map(row -> row.map(Map.Entry::getValue))
                        .toList());
    }

    Uni<List<Merchant>> byIds(Collection<UUID> ids) {
        return database.list(
                "select id, version, record from merchant_records where id = any(array(select unnest($1::uuid[])))",
                this::read,
                (Object) Columns.ids(ids));
    }

    /** The next question overlaps this one, as a change may commit some time after it was stamped. */
    Uni<MerchantChanges> changedSince(Instant since) {
        return database.one("select now() - interval '10 seconds' as ask_from", row -> row.time("ask_from"))
                .chain(askFrom -> database.list(
                                "select id, version, record from merchant_records where changed_at >= $1",
                                this::read,
                                since)
                        .map(merchants -> new MerchantChanges(merchants, askFrom)));
    }

    private Merchant read(Row row) {
        var merchant = parsed.getIfPresent(row.id("id"));
        if (merchant == null || merchant.version() != row.bigint("version")) {
            merchant = row.json("record", Merchant.class);
            parsed.put(merchant.id(), merchant);
        }
        return merchant;
    }
}
