package dev.perennial.cycles.hold;

import dev.perennial.cycles.meter.Timekeeper;
import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.data.sql.Row;
import dev.perennial.platform.data.work.Housekeeping;
import dev.perennial.platform.data.work.Loops;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Keeps cutoffs back after an outage, so that merchants can report the usage that they could not. The view in the schema says when. */
@Startup
@Singleton
class CutoffHold {
    private static final Logger LOG = Logger.getLogger(CutoffHold.class);

    private final Database database;
    private final Timekeeper timekeeper;
    private volatile Optional<Instant> logged = Optional.empty();

    CutoffHold(Database database, Timekeeper timekeeper, Loops loops, Housekeeping housekeeping) {
        this.database = database;
        this.timekeeper = timekeeper;
        loops.add("The heartbeat", Duration.ofMinutes(1), this::beat);
        housekeeping.gauge(
                "perennial.cutoff.held",
                "1 while usage cutoffs are held",
                "select count(held_until) as value from cutoff_hold_in_force");
    }

    Uni<Optional<Instant>> until() {
        return database.one("select held_until from cutoff_hold_in_force", CutoffHold::until);
    }

    /** Wakes the meters that were held, to go by the new time. */
    Uni<Void> set(@Nullable Instant until) {
        return database.update("update cutoff_hold set held_until = $1, last_seen = now() where id", until)
                .chain(() -> database.inTransaction(tx -> tx.update(
                        "update meters set wake_at = now(), version = version + 1 where held and wake_at is not null")))
                .invoke(timekeeper::wake)
                .replaceWithVoid();
    }

    /** The condition keeps a beat from undoing what an operator sets at the same moment. */
    private Uni<Boolean> beat() {
        var sql = """
                update cutoff_hold set held_until = (select held_until from cutoff_hold_in_force), last_seen = now()
                where id and last_seen < now() - interval '30 seconds'
                returning held_until""";
        return database.first(sql, CutoffHold::until)
                .invoke(beat -> beat.ifPresent(this::log))
                .replaceWith(false);
    }

    private void log(Optional<Instant> until) {
        if (until.isPresent() && !until.equals(logged)) {
            LOG.warnf(
                    "Usage cutoffs are held until %s, so that late usage can be reported; see /admin/cutoff-hold",
                    until.get());
        }
        logged = until;
    }

    private static Optional<Instant> until(Row row) {
        return Optional.ofNullable(row.orNull("held_until", Row::time));
    }
}
