package dev.perennial.launcher.audit;

import dev.perennial.launcher.audit.Watch.Sign;
import dev.perennial.launcher.stack.Service;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;

/** At rest the services agree, nothing is overdue to run, and nothing is parked. */
record RestCheck(Watch watch, Consumer<Breach> report) {
    private static final Sign REVISION = new Sign(Service.SUBSCRIPTIONS, "subscriptions", "revision");
    private static final Sign AWAITS = new Sign(
            Service.SUBSCRIPTIONS, "subscriptions", "coalesce((extract(epoch from awaits_at) * 1000000)::bigint, 0)");
    private static final Sign PAYMENT =
            new Sign(Service.SUBSCRIPTIONS, "payments", "state || extract(epoch from next_try_at)");
    private static final Sign METER_REVISION = new Sign(Service.CYCLES, "meters", "revision");
    private static final Sign METER = new Sign(Service.CYCLES, "meters", "version");

    void subscription(History history, boolean cutoffHeld) throws SQLException {
        var standing = history.standing();
        var disagreement = Invariants.disagreement(history);
        long copied = history.meter().revision();
        if (disagreement.isPresent() && copied < standing.revision()) {
            watch.addUntilAtLeast(METER_REVISION, standing.id(), standing.revision(), disagreement.get());
        } else if (disagreement.isPresent()) {
            watch.add(REVISION, standing.id(), Long.toString(standing.revision()), disagreement.get());
        }
        var awaits = standing.awaits();
        if (awaits != null && !standing.atRest() && !cutoffHeld) {
            long micros = awaits.getEpochSecond() * 1_000_000 + awaits.getLong(ChronoField.MICRO_OF_SECOND);
            watch.add(
                    AWAITS,
                    standing.id(),
                    Long.toString(micros),
                    history.breach(Invariant.AT_REST, "what was due at %s has not been done", awaits));
        }
    }

    /** It may have been created between the two snapshots. */
    void stray(UUID id) throws SQLException {
        watch.add(
                REVISION,
                id,
                "",
                Breach.of(
                        Invariant.AT_REST,
                        id,
                        "it has cycles, usage or orders, and subscription-service does not know it"));
    }

    void payments(Connection billing) throws SQLException {
        Cursor.each(
                billing,
                "select id, subscription_id, " + PAYMENT.value()
                        + " as seen from payments where state = 'pending' and next_try_at <= now()",
                row -> watch.add(
                        PAYMENT,
                        row.id("id"),
                        row.text("seen"),
                        Breach.of(
                                Invariant.AT_REST,
                                row.id("subscription_id"),
                                "payment " + row.id("id") + " is not being put to its provider")));
    }

    void meters(Connection metering) throws SQLException {
        var clocks = new Clocks(metering);
        Cursor.each(metering, """
                select id, merchant_id, version, due_at, waiting_for from meters
                where not (held and (select held_until is not null from cutoff_hold_in_force))""", row -> {
            var due = row.timeOrNull("due_at");
            var waitingFor = row.text("waiting_for");
            if (waitingFor != null || (due != null && !due.isAfter(clocks.now(row.id("merchant_id"))))) {
                var problem = waitingFor != null
                        ? "its meter is stopped by a " + waitingFor
                        : "its meter has not announced what was due at " + due;
                watch.add(
                        METER, row.id("id"), row.text("version"), Breach.of(Invariant.AT_REST, row.id("id"), problem));
            }
        });
    }

    void messages(Service service, Connection database) throws SQLException {
        Cursor.each(
                database,
                "select id, topic from parked_messages order by id",
                row -> report.accept(new Breach(
                        Invariant.AT_REST,
                        service.module(),
                        "message " + row.number("id") + " from " + row.text("topic") + " is parked")));
        var oldest = "(select key as id, id as position from outbox order by 2 limit 1) oldest";
        Cursor.each(
                database,
                "select id, position from " + oldest,
                row -> watch.add(
                        new Sign(service, oldest, "position"),
                        row.id("id"),
                        row.text("position"),
                        new Breach(Invariant.AT_REST, service.module(), "its events are not being published")));
    }

    /** A copy that is behind has the wrong clock, so nothing there would look overdue. */
    void merchants(Connection plans) throws SQLException {
        Cursor.each(plans, "select id, version from merchant_records", row -> {
            for (var service : List.of(Service.SUBSCRIPTIONS, Service.CYCLES)) {
                watch.addUntilAtLeast(
                        new Sign(service, "merchant_records", "version"),
                        row.id("id"),
                        row.number("version"),
                        new Breach(
                                Invariant.AT_REST,
                                "merchant " + row.id("id"),
                                service.module() + " has an outdated copy, or none"));
            }
        });
    }
}
