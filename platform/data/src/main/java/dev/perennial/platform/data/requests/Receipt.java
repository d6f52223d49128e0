package dev.perennial.platform.data.requests;

import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.data.sql.Writes;
import dev.perennial.platform.web.Reply;
import io.smallrye.mutiny.Uni;
import org.jspecify.annotations.Nullable;

/** Stores a request's answer under its idempotency key. Without a key it stores nothing. */
public final class Receipt {
    private final AnswerStore store;
    private final @Nullable String key;
    private final String fingerprint;

    Receipt(AnswerStore store, @Nullable String key, String fingerprint) {
        this.store = store;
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
        return key == null ? Unis.item(reply) : store.finish(key, reply);
    }

    private Uni<Reply> insert(Writes tx, Reply reply, boolean draft) {
        return key == null
                ? Unis.item(reply)
                : store.insert(tx, key, fingerprint, reply, draft).replaceWith(reply);
    }
}
