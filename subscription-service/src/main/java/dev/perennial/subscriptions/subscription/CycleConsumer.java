package dev.perennial.subscriptions.subscription;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import dev.perennial.contracts.event.CycleEvent;
import dev.perennial.contracts.event.Event;
import dev.perennial.contracts.event.Topics;
import dev.perennial.platform.data.events.EventHandler;
import dev.perennial.platform.data.merchants.MerchantDirectory;
import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.data.sql.Unis;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;

/** A cycle's end or cutoff wakes its subscription, which renews or ends, and orders what is due. */
@Singleton
class CycleConsumer implements EventHandler<CycleEvent> {
    private final Database database;
    private final MerchantDirectory merchants;
    private final Subscriptions subscriptions;

    CycleConsumer(Database database, MerchantDirectory merchants, Subscriptions subscriptions) {
        this.database = database;
        this.merchants = merchants;
        this.subscriptions = subscriptions;
    }

    @Override
    public String topic() {
        return Topics.CYCLES;
    }

    @Override
    public Class<CycleEvent> dataType() {
        return CycleEvent.class;
    }

    @Override
    public Uni<?> handle(List<Event<CycleEvent>> events) {
        var waking = events.stream()
                .filter(event -> !event.type().equals(CycleEvent.STARTED))
                .toList();
        if (waking.isEmpty()) {
            return Unis.done();
        }
        var bySubscription =
                waking.stream().collect(groupingBy(event -> event.data().subscriptionId()));
        return merchants
                .byIds(waking.stream().map(Event::merchantId).toList())
                .chain(owners -> database.inTransaction(tx -> subscriptions.changeAll(
                        tx,
                        bySubscription.keySet(),
                        owners,
                        loaded -> requireNonNull(
                                        bySubscription.get(loaded.agreement().id()))
                                .forEach(loaded.life()::hear))));
    }
}
