package dev.perennial.system.guarantees;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.contracts.event.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** Writes to a stack's topics behind the services' backs. */
record Events(String kafka) {
    static final List<String> TOPICS = List.of(Topics.MERCHANTS, Topics.PLANS, Topics.SUBSCRIPTIONS, Topics.CYCLES);

    void publish(String topic, String key, String payload) {
        try (var producer = producer()) {
            awaitAll(List.of(producer.send(new ProducerRecord<>(topic, key, payload))));
        }
    }

    /** Appends the whole topic to itself, which its consumers cannot tell from a rewind. Gives the number of records. */
    int replay(String topic) {
        var sent = new ArrayList<Future<?>>();
        try (var consumer = new KafkaConsumer<>(settings(), new StringDeserializer(), new StringDeserializer());
                var producer = producer()) {
            var partitions = consumer.partitionsFor(topic).stream()
                    .map(partition -> new TopicPartition(topic, partition.partition()))
                    .toList();
            var ends = consumer.endOffsets(partitions);
            consumer.assign(partitions);
            consumer.seekToBeginning(partitions);
            while (partitions.stream().anyMatch(partition -> consumer.position(partition) < ends.get(partition))) {
                for (var record : consumer.poll(Duration.ofSeconds(1))) {
                    if (record.offset() < ends.get(new TopicPartition(topic, record.partition()))) {
                        sent.add(producer.send(
                                new ProducerRecord<>(topic, record.partition(), record.key(), record.value())));
                    }
                }
            }
        }
        awaitAll(sent);
        return sent.size();
    }

    private static void awaitAll(List<Future<?>> sent) {
        assertThat(sent)
                .allSatisfy(acknowledgement -> assertThat(acknowledgement).succeedsWithin(Duration.ofMinutes(1)));
    }

    private KafkaProducer<String, String> producer() {
        return new KafkaProducer<>(settings(), new StringSerializer(), new StringSerializer());
    }

    private Properties settings() {
        var settings = new Properties();
        settings.put("bootstrap.servers", kafka);
        return settings;
    }
}
