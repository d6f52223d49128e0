package dev.perennial.cycles.schedule;

import static java.util.Objects.requireNonNull;

import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.cycle.CycleTerms;
import dev.perennial.contracts.cycle.Fence;
import dev.perennial.cycles.meter.MeterChange;
import dev.perennial.cycles.meter.MeterStore;
import dev.perennial.cycles.meter.StoredMeter;
import dev.perennial.cycles.meter.Timekeeper;
import dev.perennial.cycles.meter.Wait;
import dev.perennial.platform.data.merchants.MerchantDirectory;
import dev.perennial.platform.data.sql.Tx;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.data.work.Loops;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Map;
import java.util.UUID;

/** Sets fences, and lifts those whose command failed and so sent no event. */
@Startup
@Singleton
class Fences {
    private static final Duration SWEEP = Duration.ofSeconds(3);
    private static final int AT_A_TIME = 8;

    private final MerchantDirectory merchants;
    private final MeterStore store;
    private final Timekeeper timekeeper;
    private final CatchUp catchUp;

    Fences(MerchantDirectory merchants, MeterStore store, Timekeeper timekeeper, CatchUp catchUp, Loops loops) {
        this.merchants = merchants;
        this.store = store;
        this.timekeeper = timekeeper;
        this.catchUp = catchUp;
        loops.add("Lifting fences", SWEEP, this::sweep);
    }

    Uni<Void> set(Fence request) {
        var id = request.subscriptionId();
        return merchants
                .byId(request.merchantId())
                .call(merchant -> catchUp.toRevision(merchant, id, request.revision()))
                .chain(merchant -> timekeeper.edit(
                        Map.of(id, merchant), (tx, meters) -> set(tx, requireNonNull(meters.get(id)), request)))
                .replaceWithVoid();
    }

    private static Uni<?> set(Tx tx, MeterChange change, Fence request) {
        if (change.meter().revision() < request.revision()) {
            throw Refusal.unavailable("The subscription's cycles are still being brought up to date");
        }
        var holdingUsage = """
                select terms from cycles c
                where id = $1 and exists(
                    select from usages
                    where subscription_id = c.subscription_id and usage_date >= c.start_date and usage_date < c.end_date and cycle_id = c.id and not deleted
                    offset 0)""";
        return tx.first(holdingUsage, row -> row.json("terms", CycleTerms.class), request.nextCycleId())
                .invoke(pinned ->
                        change.become(change.meter().fenced(request, pinned.orElse(null), UUID.randomUUID())));
    }

    private Uni<Boolean> sweep() {
        return store.claim(Wait.FENCE, AT_A_TIME, SWEEP)
                .chain(fenced ->
                        Unis.all(fenced.stream().map(this::lift).toList()).replaceWith(fenced.size() == AT_A_TIME));
    }

    private Uni<?> lift(StoredMeter fenced) {
        return merchants
                .byId(fenced.meter().merchantId())
                .chain(merchant -> catchUp.fully(merchant, fenced.meter().subscriptionId(), fenced, false));
    }
}
