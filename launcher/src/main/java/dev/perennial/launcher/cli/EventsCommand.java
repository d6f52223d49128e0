package dev.perennial.launcher.cli;

import dev.perennial.contracts.event.Topics;
import dev.perennial.launcher.stack.DataFolder;
import dev.perennial.launcher.stack.Instance;
import dev.perennial.launcher.support.Failure;
import dev.perennial.launcher.support.Waiting;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "events", description = "Watch the events of a running instance as they happen.")
public final class EventsCommand implements Runnable {
    /** Not the merchants' topic, which is private to the services. */
    private static final List<String> PUBLIC_TOPICS = List.of(Topics.PLANS, Topics.SUBSCRIPTIONS, Topics.CYCLES);

    @Mixin
    private DataOption data = new DataOption();

    @Option(names = "--from-start", description = "Begin with the oldest event that Kafka still holds.")
    private boolean fromStart;

    @Option(names = "--json", description = "Print each whole CloudEvent, one a line.")
    private boolean json;

    @Override
    public void run() {
        DataFolder folder = data.folder();
        Instance instance = Instance.running(folder);
        try (var consumer = consumer(instance)) {
            seek(consumer);
            System.err.println("Watching " + String.join(", ", PUBLIC_TOPICS) + ". Press Ctrl-C to stop.");
            // An error on the output means that the reader of a pipe has left.
            while (!System.out.checkError()) {
                var records = consumer.poll(Duration.ofSeconds(1));
                records.forEach(record -> print(record.value()));
                if (records.isEmpty() && !Instance.running(folder).kafka().equals(instance.kafka())) {
                    throw new Failure("Perennial was restarted. Run this command again.");
                }
            }
        } catch (KafkaException e) {
            throw new Failure("Cannot read from Kafka at " + instance.kafka() + ": " + e.getMessage(), e);
        }
    }

    /** It joins no group, so it takes nothing from the services and leaves nothing behind. */
    private static KafkaConsumer<String, String> consumer(Instance instance) {
        return new KafkaConsumer<>(
                Map.of(ConsumerConfig.BOOTSTRAP_SERVERS_CONFIG, instance.kafka()),
                new StringDeserializer(),
                new StringDeserializer());
    }

    private void seek(KafkaConsumer<String, String> consumer) {
        var partitions = new ArrayList<TopicPartition>();
        for (String topic : PUBLIC_TOPICS) {
            if (!Waiting.until(
                    Duration.ofMinutes(1), () -> !consumer.partitionsFor(topic).isEmpty())) {
                throw new Failure("Kafka has no topic " + topic + ". See ./perennial status.");
            }
            consumer.partitionsFor(topic).forEach(each -> partitions.add(new TopicPartition(topic, each.partition())));
        }
        consumer.assign(partitions);
        (fromStart ? consumer.beginningOffsets(partitions) : consumer.endOffsets(partitions)).forEach(consumer::seek);
    }

    private void print(@Nullable String event) {
        if (event != null) {
            System.out.writeBytes(((json ? event : EventLine.of(event)) + "\n").getBytes(StandardCharsets.UTF_8));
        }
    }
}
