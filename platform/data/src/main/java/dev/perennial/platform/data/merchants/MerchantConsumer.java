package dev.perennial.platform.data.merchants;

import dev.perennial.contracts.event.Event;
import dev.perennial.contracts.event.Topics;
import dev.perennial.contracts.merchant.Merchant;
import dev.perennial.contracts.merchant.MerchantChanges;
import dev.perennial.platform.data.events.EventHandler;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.data.work.Loops;
import dev.perennial.platform.web.Peers;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Keeps a copy of the merchants current: from their topic and, so that a revoked key stops working without Kafka, by asking. */
@Startup
@Singleton
class MerchantConsumer implements EventHandler<Merchant> {
    private final MerchantDirectory directory;
    private final Peers peers;
    private Instant askFrom = Instant.EPOCH;

    MerchantConsumer(MerchantDirectory directory, Peers peers, Loops loops) {
        this.directory = directory;
        this.peers = peers;
        if (!directory.owner()) {
            loops.add("Asking for changed merchants", Duration.ofSeconds(2), this::ask);
        }
    }

    @Override
    public String topic() {
        return Topics.MERCHANTS;
    }

    @Override
    public Class<Merchant> dataType() {
        return Merchant.class;
    }

    @Override
    public Uni<?> handle(List<Event<Merchant>> events) {
        return directory.copy(events.stream().map(Event::data).toList());
    }

    private Uni<Boolean> ask() {
        return peers.plans()
                .get("/internal/merchants?changed_since=" + askFrom, MerchantChanges.class)
                .map(Optional::orElseThrow)
                .call(changes -> changes.merchants().isEmpty() ? Unis.done() : directory.copy(changes.merchants()))
                .invoke(changes -> askFrom = changes.askFrom())
                .replaceWith(false);
    }
}
