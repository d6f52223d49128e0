package dev.perennial.platform.data.work;

import dev.perennial.platform.data.merchants.MerchantDirectory;
import dev.perennial.platform.data.sql.Database;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;

/** Makes a {@link Timer} for a table. */
@Singleton
public class Timers {
    private final Database database;
    private final MerchantDirectory merchants;
    private final Loops loops;
    private final Housekeeping housekeeping;
    private final MeterRegistry metrics;

    Timers(
            Database database,
            MerchantDirectory merchants,
            Loops loops,
            Housekeeping housekeeping,
            MeterRegistry metrics) {
        this.database = database;
        this.merchants = merchants;
        this.loops = loops;
        this.housekeeping = housekeeping;
        this.metrics = metrics;
    }

    /** Call it from the constructor of a {@code @Startup} bean. */
    public Timer on(String table, int batchSize, Timer.Handler handler) {
        housekeeping.gauge(
                "perennial.timer.overdue.seconds",
                "How long the oldest due timer has waited",
                "select extract(epoch from now() - min(wake_at)) as value from " + table + " where wake_at <= now()",
                "timer",
                table);
        return new Timer(
                table,
                batchSize,
                handler,
                database,
                merchants,
                loops,
                metrics.counter("perennial.timer.failures", "timer", table));
    }
}
