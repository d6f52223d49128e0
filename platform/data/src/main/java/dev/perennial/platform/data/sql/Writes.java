package dev.perennial.platform.data.sql;

import io.smallrye.mutiny.Uni;
import org.jspecify.annotations.Nullable;

/** What the outbox and idempotency need of a transaction, be it Panache's or the SQL client's. */
public interface Writes {
    /** Gives the number of rows changed. */
    Uni<Integer> update(String sql, @Nullable Object... arguments);

    void afterCommit(Runnable action);
}
