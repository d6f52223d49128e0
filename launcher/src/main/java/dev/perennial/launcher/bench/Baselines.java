package dev.perennial.launcher.bench;

import dev.perennial.launcher.stack.DatabaseServer;
import dev.perennial.launcher.support.Failure;
import dev.perennial.launcher.support.Parallel;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Collections;
import java.util.concurrent.atomic.DoubleAdder;

/**
 * What the same PostgreSQL does with no service in the way, on a table keyed and indexed as usage must be.
 *
 * @param a single-row insert commits a second
 * @param b rows a second, at 100 a statement
 */
record Baselines(double a, double b) {
    static final int CONNECTIONS = 20;
    static final int ROWS_A_STATEMENT = 100;

    private static final String DATABASE = "bench_baseline";

    static Baselines measure(DatabaseServer server, Duration window) {
        server.createIfMissing(DATABASE);
        try {
            rowsASecond(server, 1, window.dividedBy(3));
            return new Baselines(rowsASecond(server, 1, window), rowsASecond(server, ROWS_A_STATEMENT, window));
        } finally {
            server.drop(DATABASE);
        }
    }

    private static double rowsASecond(DatabaseServer server, int rowsAStatement, Duration window) {
        server.execute(DATABASE, """
                drop table if exists usage;
                create table usage (
                    id uuid primary key,
                    subscription_id integer not null,
                    code text not null,
                    usage_date timestamptz not null,
                    quantity numeric not null,
                    idempotency_key text not null unique);
                create index on usage (subscription_id, usage_date)""");
        var rate = new DoubleAdder();
        Runnable client = () -> rate.add(insert(server, rowsAStatement, window).perSecond());
        Parallel.run(Collections.nCopies(CONNECTIONS, client));
        return rate.sum();
    }

    private static Sample insert(DatabaseServer server, int rowsAStatement, Duration window) {
        String sql = "insert into usage select gen_random_uuid(), random(1, 1000), 'calls', now(), 1, gen_random_uuid()"
                + (rowsAStatement == 1 ? "" : " from generate_series(1, " + rowsAStatement + ")");
        try (var connection = server.connect(DATABASE);
                var insert = connection.prepareStatement(sql)) {
            long start = System.nanoTime();
            long rows = 0;
            while (System.nanoTime() - start < window.toNanos()) {
                rows += insert.executeUpdate();
            }
            return new Sample(rows, Duration.ofNanos(System.nanoTime() - start));
        } catch (SQLException e) {
            throw new Failure("The baseline failed: " + e.getMessage(), e);
        }
    }
}
