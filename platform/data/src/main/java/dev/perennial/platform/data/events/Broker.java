package dev.perennial.platform.data.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.event.Topics;
import dev.perennial.platform.data.sql.Unis;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Promise;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.serialization.StringSerializer;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/** Creates the topics and publishes to them, on a thread of its own, as Kafka's client can block. */
@Singleton
class Broker {
    private static final int PATIENCE_MILLIS = 8000;

    private final ExecutorService thread =
            Executors.newSingleThreadExecutor(work -> new Thread(work, "kafka-publisher"));
    private final Properties settings = new Properties();
    private final List<NewTopic> topics;
    private volatile @Nullable Producer<String, String> producer;

    Broker(
            @Identifier("default-kafka-broker") Map<String, Object> clientSettings,
            @ConfigProperty(name = "perennial.topic-partitions") int partitions,
            @ConfigProperty(name = "perennial.topic-replication") short replication,
            @ConfigProperty(name = "perennial.topic-retention") Duration retention) {
        settings.putAll(clientSettings);
        var inSync = Integer.toString(Math.min(2, Math.max(1, replication - 1)));
        var compacted = Map.of("cleanup.policy", "compact", "min.insync.replicas", inSync);
        var expiring = Map.of("retention.ms", Long.toString(retention.toMillis()), "min.insync.replicas", inSync);
        topics = List.of(
                new NewTopic(Topics.MERCHANTS, 1, replication).configs(compacted),
                new NewTopic(Topics.PLANS, 1, replication).configs(compacted),
                new NewTopic(Topics.SUBSCRIPTIONS, partitions, replication).configs(expiring),
                new NewTopic(Topics.CYCLES, partitions, replication).configs(expiring));
    }

    /** Fails with a 503 refusal while Kafka is away. */
    Uni<Void> ready() {
        return producer != null ? Unis.done() : publish(List.of());
    }

    /** Completes when every in-sync replica has all the messages. */
    Uni<Void> publish(List<Message> messages) {
        return Unis.resumingHere(() -> {
            Promise<Void> sent = Promise.promise();
            thread.execute(() -> {
                try {
                    send(connected(), messages);
                    sent.complete();
                } catch (ExecutionException | InterruptedException | RuntimeException failure) {
                    // Starting afresh also makes the topics again, should Kafka have come back empty.
                    disconnect();
                    sent.fail(Refusal.unavailable("Kafka is not answering (" + failure.getMessage() + ")"));
                }
            });
            return sent.future();
        });
    }

    Admin admin() {
        var quick = new Properties();
        quick.putAll(Map.of("request.timeout.ms", PATIENCE_MILLIS / 2, "default.api.timeout.ms", PATIENCE_MILLIS));
        quick.putAll(settings);
        return Admin.create(quick);
    }

    private static void send(Producer<String, String> producer, List<Message> messages)
            throws ExecutionException, InterruptedException {
        var acknowledgements = new ArrayList<java.util.concurrent.Future<?>>();
        for (var message : messages) {
            var record = new ProducerRecord<>(message.topic(), message.key(), message.payload());
            record.headers().add("content-type", "application/cloudevents+json".getBytes(UTF_8));
            if (message.traceparent() != null) {
                record.headers().add(Traces.HEADER, message.traceparent().getBytes(UTF_8));
            }
            var acknowledgement = producer.send(record);
            if (acknowledgement.isDone()) {
                // Fails now, where each further send would block as long again.
                acknowledgement.get();
            }
            acknowledgements.add(acknowledgement);
        }
        producer.flush();
        for (var acknowledgement : acknowledgements) {
            acknowledgement.get();
        }
    }

    private Producer<String, String> connected() throws ExecutionException, InterruptedException {
        var connected = producer;
        if (connected == null) {
            createTopics();
            var all = new Properties();
            all.putAll(Map.of(
                    "batch.size", 256 * 1024, "linger.ms", 100, "buffer.memory", 8L << 20, "compression.type", "lz4"));
            all.putAll(Map.of(
                    "max.block.ms",
                    PATIENCE_MILLIS,
                    "request.timeout.ms",
                    PATIENCE_MILLIS - 1000,
                    "delivery.timeout.ms",
                    PATIENCE_MILLIS));
            all.putAll(settings);
            all.putAll(Map.of("acks", "all", "enable.idempotence", true));
            connected = new KafkaProducer<>(all, new StringSerializer(), new StringSerializer());
            producer = connected;
        }
        return connected;
    }

    private void createTopics() throws ExecutionException, InterruptedException {
        try (var admin = admin()) {
            var existing = admin.listTopics().names().get();
            var missing = topics.stream()
                    .filter(topic -> !existing.contains(topic.name()))
                    .toList();
            for (var creation : admin.createTopics(missing).values().values()) {
                try {
                    creation.get();
                } catch (ExecutionException failure) {
                    if (!(failure.getCause() instanceof TopicExistsException)) {
                        throw failure;
                    }
                }
            }
        }
    }

    private void disconnect() {
        var connected = producer;
        producer = null;
        if (connected != null) {
            connected.close(Duration.ZERO);
        }
    }

    @PreDestroy
    void close() {
        thread.shutdownNow();
        disconnect();
    }
}
