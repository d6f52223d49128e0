package dev.perennial.system.catalogue;

import static dev.perennial.system.story.Plans.gbp;
import static dev.perennial.system.story.Plans.monthly;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.perennial.contracts.event.Topics;
import dev.perennial.launcher.stack.Service;
import dev.perennial.system.stack.SharedStack;
import dev.perennial.system.story.Json;
import dev.perennial.system.story.Merchant;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.junit.jupiter.api.Test;

/** What plan-service gives the other services. */
class SharingTest {
    private final SharedStack stack = SharedStack.get();
    private final Merchant merchant = Merchant.at("2027-01-31");
    private final Json plan = merchant.create(monthly(gbp(10_00)));

    @Test
    void aVariationLeadsToItsPlanForItsOwnMerchantOnly() {
        var service = merchant.bearing(stack.serviceKey()).via(stack.url(Service.PLANS));
        var variation = "/variations/" + plan.text("variations.0.id");

        assertThat(service.get("/internal/merchants/" + merchant.id() + variation)
                        .ok()
                        .id())
                .isEqualTo(plan.id());
        service.get("/internal/merchants/" + Merchant.at("2027-01-31").id() + variation)
                .expect(404);
    }

    @Test
    void eachChangeIsPublishedWholeAndAResyncRepeatsTheLast() {
        merchant.post("/api/subscription-plans/" + plan.id() + "/deactivate").expect(204);
        merchant.set("payment_term_days", 30);

        merchant.admin().post("/admin/plan-service/resync").expect(204);

        assertThat(firstThree(Topics.PLANS, plan.id()))
                .extracting(event -> event.text("type") + " " + event.text("data.state"))
                .containsExactly("plan.created active", "plan.deactivated deactivated", "plan.deactivated deactivated");
        assertThat(firstThree(Topics.MERCHANTS, merchant.id()))
                .extracting(event -> event.text("type") + " " + event.number("data.settings.payment_term_days"))
                .containsExactly("merchant.created 7", "merchant.changed 30", "merchant.changed 30");
    }

    private List<Json> firstThree(String topic, String key) {
        var settings = new Properties();
        settings.setProperty("bootstrap.servers", stack.kafka());
        settings.setProperty("auto.offset.reset", "earliest");
        var events = new ArrayList<Json>();
        try (var consumer = new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer())) {
            consumer.assign(consumer.partitionsFor(topic).stream()
                    .map(partition -> new TopicPartition(topic, partition.partition()))
                    .toList());
            await().atMost(Duration.ofMinutes(2))
                    .pollInSameThread()
                    .pollInterval(Duration.ofMillis(1))
                    .until(() -> {
                        for (var message : consumer.poll(Duration.ofMillis(200))) {
                            if (key.equals(message.key())) {
                                events.add(Json.parse(message.value()));
                            }
                        }
                        return events.size() >= 3;
                    });
        }
        return events.subList(0, 3);
    }
}
