package dev.perennial.platform.data.requests;

import dev.perennial.platform.data.sql.Columns;
import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.data.sql.Row;
import dev.perennial.platform.data.sql.Writes;
import dev.perennial.platform.data.work.Batcher;
import dev.perennial.platform.data.work.Housekeeping;
import dev.perennial.platform.web.Reply;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;

/** The answers kept under idempotency keys. Requests that arrive together share a statement. */
@Startup
@Singleton
class AnswerStore {
    /** A draft is {@code abandoned} when its request has had time enough to finish it. */
    record Stored(String key, String fingerprint, Reply reply, boolean draft, boolean abandoned) {}

    private record Finishing(String key, Reply reply) {}

    private static final String COLUMNS =
            "k.key, fingerprint, status, k.body, draft, created_at < now() - interval '20 seconds' as abandoned";

    private final Batcher<String, Optional<Stored>> lookups = new Batcher<>(1, 500, this::findAll);
    private final Batcher<Finishing, Optional<Stored>> finishings = new Batcher<>(1, 500, this::finishAll);
    private final Database database;

    AnswerStore(Database database, Housekeeping housekeeping) {
        this.database = database;
        housekeeping.prune("idempotency_keys", "created_at < now() - interval '31 days'");
    }

    Uni<Optional<Stored>> find(String key) {
        return lookups.submit(key);
    }

    /** Fails as a duplicate if the key is taken. */
    Uni<?> insert(Writes tx, String key, String fingerprint, Reply reply, boolean draft) {
        return tx.update(
                "insert into idempotency_keys (key, fingerprint, status, body, draft) values ($1, $2, $3, $4, $5)",
                key,
                fingerprint,
                reply.status(),
                reply.json(),
                draft);
    }

    /** The first to finish a draft decides the answer. Gives the one that stands. */
    Uni<Reply> finish(String key, Reply reply) {
        return finishings
                .submit(new Finishing(key, reply))
                .map(stored -> stored.orElseThrow().reply());
    }

    private Uni<List<Optional<Stored>>> findAll(List<String> keys) {
        return inOrder(
                keys,
                "select " + COLUMNS + " from idempotency_keys k where key = any($1)",
                Columns.of(keys).text(key -> key));
    }

    private Uni<List<Optional<Stored>>> finishAll(List<Finishing> all) {
        return inOrder(
                all.stream().map(Finishing::key).toList(),
                """
                update idempotency_keys k set body = case when draft then n.body else k.body end, draft = false
                from unnest($1::text[], $2::text[]) as n(key, body) where k.key = n.key
                returning\s""" + COLUMNS,
                Columns.of(all).text(Finishing::key).text(one -> one.reply().json()));
    }

    private Uni<List<Optional<Stored>>> inOrder(List<String> keys, String sql, Columns<?> arguments) {
        return database.list(sql, AnswerStore::read, arguments.arguments())
                .map(rows -> Batcher.match(keys, rows, Stored::key));
    }

    private static Stored read(Row row) {
        return new Stored(
                row.text("key"),
                row.text("fingerprint"),
                new Reply(row.integer("status"), row.text("body")),
                row.bool("draft"),
                row.bool("abandoned"));
    }
}
