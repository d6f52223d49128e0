package dev.perennial.platform.data.requests;

import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.data.sql.Row;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.data.sql.Writes;
import dev.perennial.platform.web.Reply;
import io.smallrye.mutiny.Uni;
import org.jspecify.annotations.Nullable;

/** Stores a request's answer under its idempotency key. Without a key it stores nothing. */
public final class Receipt {
    private final Database database;
    private final @Nullable String key;
    private final String fingerprint;

    Receipt(Database database, @Nullable String key, String fingerprint) {
        this.database = database;
        this.key = key;
        this.fingerprint = fingerprint;
    }

    public Uni<Reply> keep(Writes tx, Reply reply) {
        return insert(tx, reply, false);
    }

    /** For work that goes on after its transaction, as a charge does. Call {@link #finish} next. */
    public Uni<Reply> keepDraft(Writes tx, Reply reply) {
        return insert(tx, reply, true);
    }

    /** Replaces the draft, unless a repeat has been given it meanwhile. Gives the answer that stands. */
    public Uni<Reply> finish(Reply reply) {
        return key == null ? Unis.item(reply) : database.one("""
                update idempotency_keys set body = case when draft then $2 else body end, draft = false
                where key = $1 returning status, body""", Receipt::reply, key, reply.json());
    }

    private Uni<Reply> insert(Writes tx, Reply reply, boolean draft) {
        return key == null
                ? Unis.item(reply)
                : tx.update(
                                "insert into idempotency_keys (key, fingerprint, status, body, draft) values ($1, $2, $3, $4, $5)",
                                key,
                                fingerprint,
                                reply.status(),
                                reply.json(),
                                draft)
                        .replaceWith(reply);
    }

    static Reply reply(Row row) {
        return new Reply(row.integer("status"), row.text("body"));
    }
}
