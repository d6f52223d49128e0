package dev.perennial.cycles.schedule;

import static java.util.Objects.requireNonNull;

import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.cycle.Schedule;
import dev.perennial.contracts.merchant.Merchant;
import dev.perennial.cycles.meter.MeterStore;
import dev.perennial.cycles.meter.StoredMeter;
import dev.perennial.cycles.meter.Timekeeper;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.web.Errors;
import dev.perennial.platform.web.Peer;
import dev.perennial.platform.web.Peers;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Brings a meter up to date by asking subscription-service, which owns the schedule. It fails with a 503 refusal if that is away. */
@Singleton
public class CatchUp {
    private final MeterStore store;
    private final Timekeeper timekeeper;
    private final Peer owner;

    CatchUp(MeterStore store, Timekeeper timekeeper, Peers peers) {
        this.store = store;
        this.timekeeper = timekeeper;
        this.owner = peers.subscriptions();
    }

    /** Empty if the merchant has no such subscription. */
    public Uni<Optional<StoredMeter>> now(Merchant merchant, UUID subscriptionId) {
        return store.find(merchant.id(), subscriptionId)
                .chain(known -> ask(merchant, subscriptionId, known.orElse(null), "", null));
    }

    /** For a read: while the owner is away, the meter as it is will do. */
    public Uni<Optional<StoredMeter>> ifPossible(Merchant merchant, UUID subscriptionId) {
        return store.find(merchant.id(), subscriptionId)
                .chain(known -> ask(merchant, subscriptionId, known.orElse(null), "", null)
                        .onFailure(failure -> known.isPresent() && Errors.temporary(failure))
                        .recoverWithItem(known));
    }

    /** Never waits for the subscription's lock, so the owner may hold it while it asks for this. */
    public Uni<StoredMeter> toRevision(Merchant merchant, UUID subscriptionId, long revision) {
        return store.find(merchant.id(), subscriptionId)
                .chain(known -> known.filter(stored -> stored.meter().revision() >= revision)
                                .isPresent()
                        ? Unis.item(known)
                        : ask(merchant, subscriptionId, known.orElse(null), "", null))
                .map(found -> found.orElseThrow(() -> Refusal.notFound("Subscription", subscriptionId)));
    }

    /**
     * For a decision. It lifts the fence that {@code known} has, once the command behind it is over.
     *
     * @param renew has the owner renew the subscription up to now first
     */
    public Uni<Optional<StoredMeter>> fully(
            Merchant merchant, UUID subscriptionId, @Nullable StoredMeter known, boolean renew) {
        var fence = known == null ? null : known.meter().fence();
        return ask(
                merchant,
                subscriptionId,
                known,
                (fence == null ? "" : "&locked=true") + (renew ? "&advance=true" : ""),
                fence);
    }

    private Uni<Optional<StoredMeter>> ask(
            Merchant merchant, UUID id, @Nullable StoredMeter known, String options, @Nullable UUID fence) {
        long revision = known == null ? 0 : known.meter().revision();
        var path = "/internal/merchants/" + merchant.id() + "/subscriptions/" + id + "/schedule?since=" + revision
                + options;
        return owner.get(path, Schedule.class).chain(schedule -> {
            if (schedule.isEmpty() || (schedule.get().revision() <= revision && fence == null)) {
                return Unis.item(Optional.ofNullable(known));
            }
            return follow(merchant, schedule.get(), fence);
        });
    }

    private Uni<Optional<StoredMeter>> follow(Merchant merchant, Schedule schedule, @Nullable UUID fence) {
        return timekeeper
                .edit(Map.of(schedule.subscriptionId(), merchant), (tx, meters) -> {
                    var change = requireNonNull(meters.get(schedule.subscriptionId()));
                    change.follow(schedule);
                    if (fence != null) {
                        change.become(change.meter().unfenced(fence));
                    }
                    return Unis.done();
                })
                .map(meters -> Optional.ofNullable(meters.get(schedule.subscriptionId())));
    }
}
