package dev.perennial.subscriptions;

import dev.perennial.platform.data.events.Inbox;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.context.ApplicationScoped;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;

@ApplicationScoped
class KafkaChannel {
    private final Inbox inbox;

    KafkaChannel(Inbox inbox) {
        this.inbox = inbox;
    }

    @Incoming("events")
    Uni<Void> receive(ConsumerRecords<String, String> records) {
        return inbox.receive(records);
    }
}
