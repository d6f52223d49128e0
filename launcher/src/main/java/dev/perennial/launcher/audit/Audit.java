package dev.perennial.launcher.audit;

import dev.perennial.launcher.stack.Instance;
import dev.perennial.launcher.stack.Service;
import dev.perennial.launcher.support.Failure;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Locale;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** Checks the invariants across the three databases. It only reads, and may run while the instance is busy. */
public final class Audit {
    /** Longer than a dead replica keeps its charges and partitions. */
    static final int PATIENCE_SECONDS = 30;

    public record Result(long subscriptions, long cycles, long orders, long usageRecords, long breaches) {
        public boolean clean() {
            return breaches == 0;
        }

        @Override
        public String toString() {
            var verdict = clean()
                    ? "No breach"
                    : breaches == 1 ? "1 breach" : String.format(Locale.ROOT, "%,d breaches", breaches);
            return String.format(
                    Locale.ROOT,
                    "%s. Subscriptions: %,d; cycles: %,d; orders: %,d; usage records: %,d.",
                    verdict,
                    subscriptions,
                    cycles,
                    orders,
                    usageRecords);
        }
    }

    private final Databases databases;
    private final Duration patience;

    Audit(Databases databases, Duration patience) {
        this.databases = databases;
        this.patience = patience;
    }

    public static Audit of(Instance instance) {
        return new Audit(new Databases(instance::jdbcUrl), Duration.ofSeconds(PATIENCE_SECONDS));
    }

    /** How long work may stand still before it counts as stuck. */
    public Audit waiting(Duration time) {
        return new Audit(databases, time);
    }

    /** Reports each breach as it is found. */
    public Result run(Consumer<Breach> report) {
        var pass = new Pass(report);
        try (var plans = databases.snapshot(Service.PLANS);
                var billing = databases.snapshot(Service.SUBSCRIPTIONS);
                var metering = databases.snapshot(Service.CYCLES)) {
            new Histories(billing, metering).walk(pass);
            pass.rest.payments(billing);
            pass.rest.meters(metering);
            pass.rest.merchants(plans);
            pass.rest.messages(Service.PLANS, plans);
            pass.rest.messages(Service.SUBSCRIPTIONS, billing);
            pass.rest.messages(Service.CYCLES, metering);
            pass.rest.watch().decide();
        } catch (SQLException e) {
            var hint = "42P01".equals(e.getSQLState()) ? " Is each URL that of its own service's database?" : "";
            throw new Failure(
                    "The audit could not finish: "
                            + String.valueOf(e.getMessage()).lines().findFirst().orElse("") + "." + hint,
                    e);
        }
        return new Result(pass.subscriptions, pass.cycles, pass.orders, pass.records, pass.breaches.get());
    }

    private final class Pass implements Histories.Visitor {
        final AtomicLong breaches = new AtomicLong();
        final RestCheck rest;
        long subscriptions;
        long cycles;
        long orders;
        long records;

        Pass(Consumer<Breach> report) {
            var counting = report.andThen(breach -> breaches.incrementAndGet());
            rest = new RestCheck(new Watch(databases, patience, counting), counting);
        }

        @Override
        public void visit(History history, boolean cutoffHeld) throws SQLException {
            subscriptions++;
            cycles += history.cycles().size();
            orders += history.orders().size();
            records += history.meter().tallies().stream()
                    .mapToLong(History.Tally::records)
                    .sum();
            Invariants.check(history, rest.report());
            rest.subscription(history, cutoffHeld);
        }

        @Override
        public void stray(UUID subscriptionId) throws SQLException {
            rest.stray(subscriptionId);
        }
    }
}
