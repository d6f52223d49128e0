package dev.perennial.system.deploy;

import static dev.perennial.system.story.Plans.beyond;
import static dev.perennial.system.story.Plans.flat;
import static dev.perennial.system.story.Plans.gbp;
import static dev.perennial.system.story.Plans.metered;
import static dev.perennial.system.story.Plans.monthly;
import static dev.perennial.system.story.Plans.tiered;
import static dev.perennial.system.story.Plans.upTo;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.perennial.contracts.event.Topics;
import dev.perennial.system.stack.SharedStack;
import dev.perennial.system.stack.Stacks;
import dev.perennial.system.story.Cards;
import dev.perennial.system.story.Json;
import dev.perennial.system.story.Merchant;
import dev.perennial.system.story.Subscription;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What the services really publish, held against docs/asyncapi.yaml. */
class EventsTest {
    private static final AsyncApi API = new AsyncApi();
    private static final Duration PATIENCE = Duration.ofMinutes(3);
    private static final List<ConsumerRecord<String, String>> PUBLISHED = new ArrayList<>();

    private static Merchant merchant;
    private static Subscription eventful;

    @BeforeAll
    static void liveTwoLives() {
        merchant = Merchant.at("2027-01-01");
        var metered = monthly(gbp(10_00))
                .with(flat("Seats", 2, 5_00), tiered(upTo(100, 0), beyond(2)), metered("disk", "max", 3));
        eventful = merchant.subscribe(metered.trial("P14D"), "external_reference", "account-1");
        var brief = merchant.subscribe(monthly(gbp(5_00)).times(1));
        brief.setupOrder().refund(1_00).ok();
        merchant.travelTo("2027-01-20");
        eventful.use("2027-01-20", "250.5");
        eventful.pause().ok();
        eventful.resume().ok();
        eventful.moveRenewalTo("2027-02-20").ok();
        eventful.cardDeclines();
        merchant.travelTo("2027-02-21");
        eventful.cancel().ok();
        eventful.cardWorks();
        merchant.travelTo("2027-04-01");
        merchant.post("/api/subscription-plans/" + brief.read().text("plan_id") + "/deactivate")
                .ok();
        readUntilThePlanIsDeactivated();
    }

    private static void readUntilThePlanIsDeactivated() {
        var settings =
                Map.<String, Object>of("bootstrap.servers", SharedStack.get().kafka());
        try (var kafka = new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer())) {
            var partitions = Stream.concat(API.topics().keySet().stream(), Stream.of(Topics.MERCHANTS))
                    .flatMap(topic -> kafka.partitionsFor(topic).stream())
                    .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                    .toList();
            kafka.assign(partitions);
            kafka.seekToBeginning(partitions);
            var ends = kafka.endOffsets(partitions);
            await().atMost(PATIENCE)
                    .pollInSameThread()
                    .pollInterval(Duration.ofMillis(1))
                    .until(() -> {
                        for (var record : kafka.poll(Duration.ofMillis(200))) {
                            if (record.value().contains(merchant.id())) {
                                PUBLISHED.add(record);
                            }
                        }
                        return partitions.stream()
                                        .allMatch(partition -> kafka.position(partition) >= ends.get(partition))
                                && on(Topics.PLANS)
                                        .anyMatch(event -> event.text("type").equals("plan.deactivated"));
                    });
        }
    }

    @Test
    void everyEventIsPublishedAndAsDescribed() {
        API.topics().forEach((topic, types) -> {
            assertThat(on(topic).map(event -> event.text("type"))).hasSameElementsAs(types);
            on(topic)
                    .forEach(event -> assertThat(API.faults(event.text("type"), event))
                            .as("%s", event)
                            .isEmpty());
        });
    }

    @Test
    void everyExampleFitsItsSchemaAndAnAlteredOneDoesNot() {
        API.topics().values().stream().flatMap(List::stream).forEach(type -> {
            var example = API.example(type);
            assertThat(API.faults(type, example)).as(type).isEmpty();
            assertThat(API.faults(type, example.with("data", example.at("data").with("extra", 1))))
                    .as(type)
                    .isNotEmpty();
            assertThat(API.faults(type, example.with("time", "yesterday")))
                    .as(type)
                    .isNotEmpty();
        });
    }

    @Test
    void aSubjectsEventsShareItsKeyAndComeInOrder() {
        assertThat(PUBLISHED).allSatisfy(record -> {
            assertThat(record.key()).isEqualTo(Json.parse(record.value()).text("subject"));
            assertThat(record.headers().lastHeader("content-type").value())
                    .asString(UTF_8)
                    .isEqualTo("application/cloudevents+json");
        });
        for (var topic : List.of(Topics.SUBSCRIPTIONS, Topics.CYCLES)) {
            assertThat(on(topic)
                            .distinct()
                            .filter(event -> event.text("subject").equals(eventful.id()))
                            .map(event -> event.number("aggregateversion")))
                    .hasSizeGreaterThan(5)
                    .isSorted()
                    .doesNotHaveDuplicates();
        }
    }

    @Test
    void noSecretIsOnAPublicTopic() throws NoSuchAlgorithmException {
        var hash = HexFormat.of()
                .formatHex(MessageDigest.getInstance("SHA-256")
                        .digest(merchant.secretKey().getBytes(UTF_8)));
        var operators = SharedStack.get().instance().secrets();
        var secrets = List.of(
                merchant.secretKey(),
                hash,
                operators.adminKey(),
                operators.serviceKey(),
                operators.encryptionKey(),
                eventful.setupOrder().json().text("token"),
                Cards.VISA);

        assertThat(on(Topics.MERCHANTS))
                .as("the private topic, where the hash belongs")
                .anyMatch(event -> event.toString().contains(hash));
        assertThat(API.topics().keySet().stream().flatMap(EventsTest::on))
                .allSatisfy(event -> assertThat(event.toString()).doesNotContain(secrets));
    }

    @Test
    void theConsumerInTheDocsPrintsPaidOrders() throws IOException {
        var folder = Files.createDirectories(Stacks.emptyFolder("consumer"));
        var source = Files.writeString(
                folder.resolve("PaidOrders.java"),
                Checkout.matches("(?s)```java\n(.*?)```", Checkout.text("docs/events.md"))
                        .get(0));
        var output = folder.resolve("output");
        var line = "2027-01-01T00:00:00Z order " + eventful.setupOrder().id() + " paid 0 GBP";
        var command = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        source.toString(),
                        SharedStack.get().kafka())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        command.environment().put("CLASSPATH", System.getProperty("java.class.path"));

        var consumer = command.start();
        try {
            await().atMost(PATIENCE)
                    .until(() -> !consumer.isAlive() || Files.readString(output).contains(line));
            assertThat(output).content(UTF_8).contains(line);
        } finally {
            consumer.destroyForcibly();
        }
    }

    private static Stream<Json> on(String topic) {
        return PUBLISHED.stream()
                .filter(record -> record.topic().equals(topic))
                .map(record -> Json.parse(record.value()));
    }
}
