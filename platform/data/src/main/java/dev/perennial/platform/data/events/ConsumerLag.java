package dev.perennial.platform.data.events;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** How many records the service's consumer group has yet to handle. Kafka is asked at each scrape. */
@Startup
@Singleton
class ConsumerLag {
    private static final long PATIENCE_SECONDS = 2;

    private final Broker broker;
    private final String group;

    ConsumerLag(Broker broker, MeterRegistry metrics, @ConfigProperty(name = "quarkus.application.name") String group) {
        this.broker = broker;
        this.group = group;
        Gauge.builder("perennial.consumer.lag", this::measure)
                .description("Records that this service has yet to handle")
                .register(metrics);
    }

    private double measure() {
        try {
            var admin = broker.admin();
            try {
                return behind(admin);
            } finally {
                admin.close(Duration.ZERO);
            }
        } catch (ExecutionException | InterruptedException | TimeoutException | KafkaException away) {
            return Double.NaN;
        }
    }

    private long behind(Admin admin) throws ExecutionException, InterruptedException, TimeoutException {
        var handled = admin.listConsumerGroupOffsets(group)
                .partitionsToOffsetAndMetadata()
                .get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        Map<TopicPartition, OffsetSpec> latest =
                handled.keySet().stream().collect(toMap(partition -> partition, partition -> OffsetSpec.latest()));
        var ends = admin.listOffsets(latest).all().get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        return handled.entrySet().stream()
                .mapToLong(entry -> Math.max(
                        0,
                        requireNonNull(ends.get(entry.getKey())).offset()
                                - entry.getValue().offset()))
                .sum();
    }
}
