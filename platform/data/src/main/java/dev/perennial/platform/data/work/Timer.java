package dev.perennial.platform.data.work;

import dev.perennial.contracts.merchant.Merchant;
import dev.perennial.contracts.merchant.MerchantClock;
import dev.perennial.platform.data.merchants.MerchantDirectory;
import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.data.sql.Tx;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.web.Errors;
import io.micrometer.core.instrument.Counter;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Works off the due rows of a table in batches, a batch for each merchant in turn, so that none waits for another's burst.
 *
 * <p>The table has {@code id}, {@code merchant_id}, {@code due_at} (business time) and {@code wake_at} (real time, from
 * {@link #wakeAt}), an index on {@code (merchant_id, due_at)} and one on {@code (wake_at) include (merchant_id)}, each
 * where that time is not null.
 */
public final class Timer {
    private static final Logger LOG = Logger.getLogger(Timer.class);

    /** Finding the merchants reads every due row, so in a burst those found are served for this many times as long. */
    private static final int WORK_FOR_A_SEARCH = 20;

    private static final Duration LONGEST_ROUND = Duration.ofSeconds(2);

    /** Must move each row's {@code due_at} and {@code wake_at} on, or clear them. The rows are locked. */
    public interface Handler {
        Uni<?> handle(Tx tx, Merchant merchant, Instant now, List<UUID> ids);

        /** Comes before each batch, outside its transaction. Other merchants wait too, so it must be brief. */
        default Uni<?> ready(Merchant merchant) {
            return Unis.done();
        }
    }

    private final String table;
    private final int batchSize;
    private final Handler handler;
    private final Database database;
    private final MerchantDirectory merchants;
    private final Counter failures;
    private final Loop loop;

    Timer(
            String table,
            int batchSize,
            Handler handler,
            Database database,
            MerchantDirectory merchants,
            Loops loops,
            Counter failures) {
        this.table = table;
        this.batchSize = batchSize;
        this.handler = handler;
        this.database = database;
        this.merchants = merchants;
        this.failures = failures;
        this.loop = loops.add("The timer on " + table, Duration.ofSeconds(1), this::round);
        merchants.onClockMoved(this::rearm);
    }

    /** When a row must be looked at, in real time. On a standing clock that is now, or never. */
    public static @Nullable Instant wakeAt(MerchantClock clock, @Nullable Instant dueAt) {
        if (dueAt == null) {
            return null;
        }
        if (!dueAt.isAfter(clock.setTo())) {
            return Instant.now().truncatedTo(ChronoUnit.MICROS);
        }
        return clock.running() ? dueAt.minus(clock.offset()) : null;
    }

    /** Call it after committing a row that is already due. */
    public void wake() {
        loop.wake();
    }

    /** Has the merchant's rows that are due at {@code now} worked off. It costs little while that is under way. */
    public Uni<?> hurry(Merchant merchant, Instant now) {
        var sql =
                "select wake_at <= $3 as armed from %s where merchant_id = $1 and due_at <= $2 order by due_at limit %d"
                        .formatted(table, batchSize);
        return database.list(sql, row -> row.has("armed") && row.bool("armed"), merchant.id(), now, Instant.now())
                .call(first -> first.isEmpty() || first.contains(true) ? Unis.done() : arm(merchant, now))
                .invoke(first -> {
                    if (!first.isEmpty()) {
                        wake();
                    }
                });
    }

    /** For rows whose {@code wake_at} went by an older clock. */
    private Uni<?> arm(Merchant merchant, Instant now) {
        var sql = """
                update %1$s set wake_at = $3 where id = any(array(
                    select id from %1$s where merchant_id = $1 and due_at <= $2 and (wake_at <= $3) is not true
                    for update skip locked))""".formatted(table);
        return database.update(sql, merchant.id(), now, Instant.now());
    }

    /** A running clock that has moved brings every later time nearer, too. */
    private Uni<?> rearm(Merchant merchant) {
        var clock = merchant.clock();
        var sql =
                "update %s set wake_at = due_at - ($2::timestamptz - $3::timestamptz) where merchant_id = $1 and due_at > $2"
                        .formatted(table);
        var later = clock.running()
                ? database.update(
                        sql, merchant.id(), clock.setTo(), clock.setTo().minus(clock.offset()))
                : Unis.done();
        return later.chain(() -> arm(merchant, clock.setTo())).invoke(this::wake);
    }

    private Uni<Boolean> round() {
        long start = System.nanoTime();
        return database.list(
                        "select distinct merchant_id from %s where wake_at <= $1".formatted(table),
                        row -> row.id("merchant_id"),
                        Instant.now())
                .chain(due -> {
                    long found = System.nanoTime();
                    return serveInTurn(
                            due, found + Math.min(WORK_FOR_A_SEARCH * (found - start), LONGEST_ROUND.toNanos()));
                });
    }

    /** Gives whether any had work. */
    private Uni<Boolean> serveInTurn(List<UUID> due, long untilNanos) {
        var served = new ArrayList<UUID>();
        return merchants
                .byIds(due)
                .chain(found -> Unis.each(
                        found.values(),
                        merchant -> handler.ready(merchant)
                                .chain(() -> serve(merchant))
                                .invoke(any -> {
                                    if (any) {
                                        served.add(merchant.id());
                                    }
                                })))
                .call(() -> !served.isEmpty() && System.nanoTime() - untilNanos < 0
                        ? serveInTurn(served, untilNanos)
                        : Unis.done())
                .map(ended -> !served.isEmpty());
    }

    private Uni<Boolean> serve(Merchant merchant) {
        var realTime = Instant.now();
        var now = merchant.clock().at(realTime);
        var claimed = new ArrayList<UUID>();
        // "is true" keeps the planner off the index on wake_at, where it would sort the whole burst for each batch.
        var sql =
                "select id from %s where merchant_id = $1 and due_at <= $2 and (wake_at <= $3) is true order by due_at limit %d for update skip locked"
                        .formatted(table, batchSize);
        return database.inTransaction(tx -> tx.list(sql, row -> row.id("id"), merchant.id(), now, realTime)
                        .chain(ids -> {
                            claimed.addAll(ids);
                            return ids.isEmpty()
                                    ? Unis.item(false)
                                    : handler.handle(tx, merchant, now, ids).replaceWith(true);
                        }))
                .onFailure(failure -> !Errors.temporary(failure) && !claimed.isEmpty())
                .recoverWithUni(() ->
                        Unis.each(claimed, id -> serveAlone(merchant, now, id)).replaceWith(false));
    }

    /** After a batch has failed: the row at fault is put off for a minute, and holds up no other. */
    private Uni<?> serveAlone(Merchant merchant, Instant now, UUID id) {
        var sql = "select id from %s where id = $1 and due_at <= $2 for update skip locked".formatted(table);
        return database.inTransaction(tx -> tx.list(sql, row -> row.id("id"), id, now)
                        .call(ids -> ids.isEmpty() ? Unis.done() : handler.handle(tx, merchant, now, ids)))
                .replaceWithVoid()
                .onFailure(failure -> !Errors.temporary(failure))
                .recoverWithUni(failure -> {
                    LOG.errorf(failure, "The timer of %s in %s failed, and is put off for a minute", id, table);
                    failures.increment();
                    return database.update(
                                    "update %s set wake_at = now() + interval '1 minute' where id = $1"
                                            .formatted(table),
                                    id)
                            .replaceWithVoid();
                });
    }
}
