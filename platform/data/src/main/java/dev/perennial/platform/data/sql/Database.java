package dev.perennial.platform.data.sql;

import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import io.vertx.sqlclient.Pool;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hibernate.reactive.mutiny.Mutiny;
import org.hibernate.reactive.mutiny.impl.MutinySessionImpl;
import org.jspecify.annotations.Nullable;

/**
 * The service's database. A statement run here commits by itself. A transaction goes on to its end when the caller
 * hangs up, runs again after a deadlock, and fails with a 503 refusal when the database is away.
 */
@Singleton
public class Database extends Sql {
    private static final int DEADLOCK_RETRIES = 5;

    private final Pool pool;

    Database(Pool pool) {
        super(pool);
        this.pool = pool;
    }

    /** For set-based SQL. Never use the database itself, or Panache, inside: that is another connection. */
    public <T> Uni<T> inTransaction(Function<Tx, Uni<T>> work) {
        return committing(afterCommit -> Unis.of(() ->
                pool.withTransaction(connection -> Unis.start(() -> work.apply(new Tx(connection, afterCommit))))));
    }

    /** For Panache repositories. The session's statements must run one after another. */
    public <T> Uni<T> inSession(Function<Writes, Uni<T>> work) {
        return committing(afterCommit -> Panache.withTransaction(
                () -> Panache.getSession().chain(session -> work.apply(new SessionWrites(session, afterCommit)))));
    }

    /** For Panache reads. */
    public <T> Uni<T> reading(Supplier<Uni<T>> work) {
        return Unis.of(() -> Unis.start(() -> Panache.withSession(work)))
                .onFailure()
                .transform(Failures::classify);
    }

    private static <T> Uni<T> committing(Function<List<Runnable>, Uni<T>> transaction) {
        var once = Uni.createFrom().deferred(() -> {
            var afterCommit = new ArrayList<Runnable>();
            return transaction.apply(afterCommit).invoke(() -> afterCommit.forEach(Runnable::run));
        });
        return Unis.of(() -> Unis.start(
                        () -> once.onFailure(Failures::deadlock).retry().atMost(DEADLOCK_RETRIES)))
                .onFailure()
                .transform(Failures::classify);
    }

    /** Runs on the session's own connection, so in its transaction. */
    private record SessionWrites(Mutiny.Session session, List<Runnable> actions) implements Writes {
        @Override
        public Uni<Integer> update(String sql, @Nullable Object... arguments) {
            var connection = ((MutinySessionImpl) session).getReactiveConnection();
            return Uni.createFrom().completionStage(() -> connection.update(sql, Arguments.convert(arguments)));
        }

        @Override
        public void afterCommit(Runnable action) {
            actions.add(action);
        }
    }
}
