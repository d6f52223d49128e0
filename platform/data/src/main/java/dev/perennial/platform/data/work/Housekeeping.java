package dev.perennial.platform.data.work;

import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.web.Errors;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.time.Duration;

/** Pruning, and gauges that are read from the database. Neither costs anything between uses. */
@Singleton
public class Housekeeping {
    private static final int ROWS_AT_A_TIME = 5000;

    private final Database database;
    private final Loops loops;
    private final MeterRegistry metrics;

    Housekeeping(Database database, Loops loops, MeterRegistry metrics) {
        this.database = database;
        this.loops = loops;
        this.metrics = metrics;
    }

    /** At the start and each hour, deletes the table's rows that meet the condition. */
    public void prune(String table, String condition) {
        var sql =
                "delete from %1$s where ctid = any(array(select ctid from %1$s where %2$s limit %3$d for update skip locked))"
                        .formatted(table, condition, ROWS_AT_A_TIME);
        loops.add(
                "Pruning " + table,
                Duration.ofHours(1),
                () -> database.update(sql).map(deleted -> deleted == ROWS_AT_A_TIME));
    }

    /** The query runs at each scrape, and gives one row with a number named "value". */
    public void gauge(String name, String description, String sql, String... tags) {
        Gauge.builder(name, () -> read(sql)).description(description).tags(tags).register(metrics);
    }

    private double read(String sql) {
        return database.one(sql, row -> row.has("value") ? row.decimal("value").doubleValue() : 0.0)
                .ifNoItem()
                .after(Duration.ofSeconds(3))
                .fail()
                .onFailure(
                        failure -> Errors.temporary(failure) || failure instanceof io.smallrye.mutiny.TimeoutException)
                .recoverWithItem(Double.NaN)
                .await()
                .indefinitely();
    }
}
