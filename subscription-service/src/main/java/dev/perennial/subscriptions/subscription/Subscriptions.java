package dev.perennial.subscriptions.subscription;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.event.Topics;
import dev.perennial.contracts.merchant.Merchant;
import dev.perennial.platform.data.events.Outbox;
import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.data.sql.Sql;
import dev.perennial.platform.data.sql.Tx;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.data.work.Timer;
import dev.perennial.platform.data.work.Timers;
import dev.perennial.platform.web.Ids;
import dev.perennial.subscriptions.order.OrderStore;
import dev.perennial.subscriptions.payment.PaymentStore;
import dev.perennial.subscriptions.payment.Providers;
import dev.perennial.subscriptions.payment.Pursuer;
import dev.perennial.subscriptions.plan.Catalogue;
import dev.perennial.subscriptions.plan.Offer;
import dev.perennial.subscriptions.subscription.SubscriptionStore.Snapshot;
import dev.perennial.subscriptions.subscription.SubscriptionStore.Stored;
import io.quarkus.arc.All;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Loads subscriptions with their rules, and saves all that then happened to them, a batch in a few statements. */
@Startup
@Singleton
public class Subscriptions {
    /** A batch holds the event loop while its rules run, so a larger one would keep requests waiting. */
    public static final int BATCH = 50;

    private final Database database;
    private final SubscriptionStore store;
    private final PeriodStore periods;
    private final OrderStore orders;
    private final PaymentStore payments;
    private final Catalogue catalogue;
    private final Providers providers;
    private final Outbox outbox;
    private final List<EventWatcher> watchers;
    private final Timer timer;

    Subscriptions(
            Database database,
            SubscriptionStore store,
            PeriodStore periods,
            OrderStore orders,
            PaymentStore payments,
            Catalogue catalogue,
            Providers providers,
            Outbox outbox,
            @All List<EventWatcher> watchers,
            Timers timers) {
        this.database = database;
        this.store = store;
        this.periods = periods;
        this.orders = orders;
        this.payments = payments;
        this.catalogue = catalogue;
        this.providers = providers;
        this.outbox = outbox;
        this.watchers = watchers;
        this.timer = timers.on("subscriptions", BATCH, this::onTimer);
    }

    /** With no lock, and not to be saved. */
    public Uni<Loaded> read(Merchant merchant, UUID id) {
        return store.read(merchant.id(), id)
                .chain(stored -> load(database, List.of(stored), Map.of(merchant.id(), merchant)))
                .map(loaded -> loaded.get(0));
    }

    /** Changes each subscription, lets it do what is then due, and saves it. Unknown ids are passed over. */
    public Uni<Void> changeAll(Tx tx, Collection<UUID> ids, Map<UUID, Merchant> merchants, Consumer<Loaded> change) {
        return lock(tx, ids, merchants).chain(all -> {
            all.forEach(change.andThen(loaded -> loaded.life().advance(loaded.now())));
            return save(tx, all, Pursuer.COLLECTOR);
        });
    }

    Uni<Loaded> lock(Tx tx, Merchant merchant, UUID id) {
        return lock(tx, List.of(id), Map.of(merchant.id(), merchant))
                .map(found -> found.stream().findFirst().orElseThrow(() -> Refusal.notFound("Subscription", id)));
    }

    Loaded begin(Merchant merchant, Agreement agreement, Offer offer, @Nullable String externalReference) {
        var offers = Map.of(offer.variation().id(), offer);
        return new Loaded(
                Life.begin(agreement, offer, externalReference, circumstances(merchant, agreement, offers)),
                merchant,
                offers,
                "",
                agreement.createdAt());
    }

    Uni<Void> save(Tx tx, List<Loaded> all, Pursuer pursuer) {
        return save(tx, all, pursuer, false);
    }

    Timer timer() {
        return timer;
    }

    private Uni<Void> onTimer(Tx tx, Merchant merchant, Instant now, List<UUID> ids) {
        return lock(tx, ids, Map.of(merchant.id(), merchant)).chain(all -> {
            all.forEach(loaded -> loaded.life().advance(loaded.now()));
            // A changed setting can put off what was due without changing the document.
            return save(tx, all, Pursuer.COLLECTOR, true);
        });
    }

    private Uni<List<Loaded>> lock(Tx tx, Collection<UUID> ids, Map<UUID, Merchant> merchants) {
        return store.lock(tx, ids)
                .chain(rows -> load(
                        tx,
                        rows.stream()
                                .filter(row -> merchants.containsKey(row.merchantId()))
                                .toList(),
                        merchants));
    }

    private Uni<List<Loaded>> load(Sql sql, List<Stored> rows, Map<UUID, Merchant> merchants) {
        var subscriptions =
                rows.stream().map(row -> Documents.read(row.document())).toList();
        var variationIds = subscriptions.stream()
                .flatMap(subscription -> subscription.variationIds().stream())
                .collect(toSet());
        return catalogue
                .offers(sql, variationIds)
                .map(offers -> IntStream.range(0, rows.size())
                        .mapToObj(index -> {
                            var subscription = subscriptions.get(index);
                            var merchant = requireNonNull(merchants.get(subscription.agreement.merchantId()));
                            var life = new Life(subscription, circumstances(merchant, subscription.agreement, offers));
                            return new Loaded(
                                    life,
                                    merchant,
                                    offers,
                                    rows.get(index).document(),
                                    merchant.clock().at(Instant.now()));
                        })
                        .toList());
    }

    private Circumstances circumstances(Merchant merchant, Agreement agreement, Map<UUID, Offer> offers) {
        return new Circumstances(
                merchant.settings(),
                merchant.clock(),
                providers.chargeable(merchant, agreement.currency()),
                id -> requireNonNull(offers.get(id)),
                Ids::next,
                UUID::randomUUID);
    }

    private Uni<Void> save(Tx tx, List<Loaded> all, Pursuer pursuer, boolean evenUnchanged) {
        var changed = all.stream()
                .map(Snapshot::of)
                .filter(snapshot -> evenUnchanged
                        || !snapshot.document().equals(snapshot.loaded().document()))
                .toList();
        if (changed.stream()
                .anyMatch(snapshot -> snapshot.dueAt() != null
                        && !snapshot.dueAt().isAfter(snapshot.loaded().now()))) {
            tx.afterCommit(timer::wake);
        }
        var writes = new ArrayList<Uni<?>>(List.of(
                store.insert(
                        tx,
                        changed.stream()
                                .filter(snapshot -> snapshot.loaded().document().isEmpty())
                                .toList()),
                store.update(
                        tx,
                        changed.stream()
                                .filter(snapshot ->
                                        !snapshot.loaded().document().isEmpty())
                                .toList()),
                periods.save(tx, all),
                orders.insert(tx, owned(all, Journal::newOrders)),
                orders.update(tx, owned(all, Journal::changedOrders)),
                payments.insert(tx, owned(all, Journal::charges), pursuer)));
        var events = all.stream()
                .flatMap(loaded -> loaded.life().journal().events().stream())
                .toList();
        if (!events.isEmpty()) {
            writes.add(outbox.add(tx, Topics.SUBSCRIPTIONS, events));
            watchers.forEach(watcher -> writes.add(watcher.happened(tx, events)));
        }
        return Unis.all(writes);
    }

    private static <T> List<Owned<T>> owned(List<Loaded> all, Function<Journal, Collection<T>> part) {
        return all.stream()
                .flatMap(loaded ->
                        part.apply(loaded.life().journal()).stream().map(item -> new Owned<>(loaded.agreement(), item)))
                .toList();
    }
}
