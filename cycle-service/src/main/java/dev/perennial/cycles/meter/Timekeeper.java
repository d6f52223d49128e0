package dev.perennial.cycles.meter;

import static java.util.stream.Collectors.toMap;

import dev.perennial.contracts.event.Topics;
import dev.perennial.contracts.merchant.Merchant;
import dev.perennial.contracts.order.Line;
import dev.perennial.cycles.rating.TallyStore;
import dev.perennial.platform.data.events.Outbox;
import dev.perennial.platform.data.merchants.MerchantDirectory;
import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.data.sql.Tx;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.data.work.Housekeeping;
import dev.perennial.platform.data.work.Loop;
import dev.perennial.platform.data.work.Loops;
import dev.perennial.platform.data.work.Timer;
import dev.perennial.platform.data.work.Timers;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

/** Every change to a meter goes through here: lock it, change it, announce what is then due, save. */
@Startup
@Singleton
public class Timekeeper {
    private static final int BATCH = 125;
    /** A cycle with more records is sealed and rated apart, so that it holds up no batch and no writer. */
    private static final int MOST_RECORDS_IN_A_BATCH = 2000;

    private static final Duration PACING = Duration.ofMillis(50);
    private static final int LONG_RATING_LANES = 2;
    private static final Duration LONG_RATING_LEASE = Duration.ofSeconds(20);

    /** Changes locked meters, given by subscription id. */
    public interface Edit {
        Uni<?> apply(Tx tx, Map<UUID, MeterChange> meters);
    }

    private static final Edit NOTHING = (tx, meters) -> Unis.done();

    private final Database database;
    private final MeterStore store;
    private final TallyStore tallies;
    private final MerchantDirectory merchants;
    private final Outbox outbox;
    private final Timer timer;
    private final List<Loop> longRatings;

    Timekeeper(
            Database database,
            MeterStore store,
            TallyStore tallies,
            MerchantDirectory merchants,
            Outbox outbox,
            Timers timers,
            Loops loops,
            Housekeeping housekeeping) {
        this.database = database;
        this.store = store;
        this.tallies = tallies;
        this.merchants = merchants;
        this.outbox = outbox;
        this.timer = timers.on("meters", BATCH, new PacedBatches(new Pace(store::revisedSince, Unis.pause(PACING))));
        this.longRatings = Stream.generate(
                        () -> loops.add("Rating a large cycle", Duration.ofSeconds(5), this::rateSealedCycle))
                .limit(LONG_RATING_LANES)
                .toList();
        housekeeping.gauge(
                "perennial.timer.overdue.seconds",
                "How long the oldest due timer has waited",
                "select extract(epoch from now() - min(waiting_since)) as value from meters where waiting_for is not null",
                "timer",
                "waiting_meters");
    }

    /**
     * Gives the meters as they are afterwards. One that does not exist yet is blank until the edit has it follow a schedule.
     *
     * @param owners the merchant of each subscription
     */
    public Uni<Map<UUID, StoredMeter>> edit(Map<UUID, Merchant> owners, Edit edit) {
        return database.inTransaction(tx -> change(tx, owners, edit, Map.of(), false))
                .onFailure(MeterStore.CreatedMeanwhile.class)
                .recoverWithUni(() -> edit(owners, edit));
    }

    /** Does now what the timer would, waiting for the meters' locks, which the timer does not. */
    public Uni<Map<UUID, StoredMeter>> passTime(Merchant merchant, Collection<UUID> ids) {
        return edit(owned(merchant, ids), NOTHING);
    }

    /** Wakes the merchant's meters that are due. */
    public Uni<?> hurry(Merchant merchant, Instant now) {
        return timer.hurry(merchant, now);
    }

    public void wake() {
        timer.wake();
    }

    private Uni<Map<UUID, StoredMeter>> change(
            Tx tx, Map<UUID, Merchant> owners, Edit edit, Map<UUID, List<Line>> alreadyRated, boolean rearm) {
        return store.lock(tx, owners.keySet()).chain(locked -> {
            var changes = new HashMap<UUID, MeterChange>();
            owners.forEach((id, merchant) -> changes.put(
                    id,
                    new MeterChange(
                            locked.getOrDefault(id, new StoredMeter(Meter.blank(merchant.id(), id), 0, null)),
                            merchant.clock())));
            return edit.apply(tx, changes)
                    .chain(() -> rateWhatIsDue(tx, changes.values()))
                    .chain(ratings -> {
                        ratings.putAll(alreadyRated);
                        changes.values().forEach(change -> change.passTime(ratings));
                        var changed = changes.values().stream()
                                .filter(change -> rearm || change.changed())
                                .toList();
                        changed.forEach(change -> locked.put(change.meter().subscriptionId(), change.after()));
                        return save(tx, changed).replaceWith(locked);
                    });
        });
    }

    /** It must be a statement of its own after the lock: only then does it see every write that the lock waited for. */
    private Uni<Map<UUID, List<Line>>> rateWhatIsDue(Tx tx, Collection<MeterChange> changes) {
        var due = changes.stream()
                .flatMap(change -> change.awaitingRating().stream()
                        .map(terms -> new TallyStore.Cycle(change.meter().subscriptionId(), terms)))
                .toList();
        return tallies.rate(tx, due, MOST_RECORDS_IN_A_BATCH);
    }

    private Uni<Void> save(Tx tx, List<MeterChange> changes) {
        if (changes.stream().anyMatch(change -> change.waitingFor() == Wait.RATING)) {
            tx.afterCommit(() -> longRatings.forEach(Loop::wake));
        }
        return Unis.all(List.of(
                store.save(tx, changes),
                store.saveCycles(
                        tx,
                        changes.stream()
                                .flatMap(change -> change.cycles().stream())
                                .toList()),
                outbox.add(
                        tx,
                        Topics.CYCLES,
                        changes.stream()
                                .flatMap(change -> change.events().stream())
                                .toList())));
    }

    private Uni<Boolean> rateSealedCycle() {
        return store.claim(Wait.RATING, 1, LONG_RATING_LEASE)
                .chain(claimed -> Unis.each(claimed, stored -> rateSealedCycle(stored.meter()))
                        .replaceWith(!claimed.isEmpty()));
    }

    private Uni<?> rateSealedCycle(Meter meter) {
        var cycle =
                new TallyStore.Cycle(meter.subscriptionId(), meter.sealedCycle().orElseThrow());
        return tallies.rate(database, List.of(cycle), TallyStore.ANY_NUMBER)
                .chain(rated -> merchants
                        .byId(meter.merchantId())
                        .chain(merchant -> database.inTransaction(
                                tx -> change(tx, Map.of(meter.subscriptionId(), merchant), NOTHING, rated, false))));
    }

    private static Map<UUID, Merchant> owned(Merchant merchant, Collection<UUID> ids) {
        return ids.stream().collect(toMap(id -> id, id -> merchant));
    }

    private final class PacedBatches implements Timer.Handler {
        private final Pace pace;

        PacedBatches(Pace pace) {
            this.pace = pace;
        }

        @Override
        public Uni<?> ready(Merchant merchant) {
            return pace.next(merchant.id());
        }

        @Override
        public Uni<?> handle(Tx tx, Merchant merchant, Instant now, List<UUID> ids) {
            return change(tx, owned(merchant, ids), NOTHING, Map.of(), true).invoke(meters -> {
                if (ids.size() == BATCH) {
                    var revisions = meters.values().stream()
                            .map(StoredMeter::meter)
                            .collect(toMap(Meter::subscriptionId, Meter::revision));
                    tx.afterCommit(() -> pace.announced(merchant.id(), new Pace.Batch(revisions)));
                }
            });
        }
    }
}
