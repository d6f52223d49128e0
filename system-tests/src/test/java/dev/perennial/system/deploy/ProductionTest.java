package dev.perennial.system.deploy;

import static dev.perennial.system.story.Plans.calls;
import static dev.perennial.system.story.Plans.gbp;
import static dev.perennial.system.story.Plans.monthly;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.perennial.contracts.event.Topics;
import dev.perennial.launcher.stack.Service;
import dev.perennial.system.story.Json;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** The four programs as the images and the manifests run them, with no container engine. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ProductionTest {
    private static Collector collector;
    private static Cluster cluster;

    @BeforeAll
    static void replicasStartTogetherOnEmptyDatabases() throws IOException, SQLException {
        collector = new Collector();
        cluster = new Cluster();
        for (var pod : cluster.pods) {
            pod.environment.put("QUARKUS_HTTP_ACCESS_LOG_ENABLED", "true");
            pod.environment.put("PERENNIAL_OTLP_ENDPOINT", collector.url());
            // plan-service is left as it comes, to show that tracing is off.
            if (pod.service != Service.PLANS) {
                pod.environment.put("PERENNIAL_TRACING", "true");
            }
        }
        cluster.start(cluster.pods);
    }

    @AfterAll
    static void stop() throws IOException {
        collector.close();
        if (cluster != null) {
            cluster.close();
        }
    }

    @Test
    void everyProbePassesInTheProductionProfile() {
        for (var pod : cluster.pods) {
            var container = cluster.overlay.container(pod.service);
            assertThat(List.of(container.getStartupProbe(), container.getLivenessProbe()))
                    .as("%s", pod)
                    .allMatch(pod::passes);
            assertThat(pod.healthy()).as("%s", pod).isTrue();
            assertThat(pod.logLines()).anyMatch(line -> line.contains("Profile prod activated"));
        }
    }

    @Test
    void nothingStartsWithoutItsSecrets() {
        Map.of(
                        Service.GATEWAY, "PERENNIAL_ADMIN_KEY",
                        Service.PLANS, "PERENNIAL_ENCRYPTION_KEY",
                        Service.SUBSCRIPTIONS, "PERENNIAL_SERVICE_KEY",
                        Service.CYCLES, "PERENNIAL_ADMIN_KEY")
                .forEach((service, secret) -> {
                    var pod = cluster.pod(service, "without-a-secret");
                    pod.environment.putAll(cluster.environment(service));
                    pod.environment.remove(secret);
                    try {
                        assertThat(pod.start().onExit())
                                .succeedsWithin(Cluster.PATIENCE)
                                .extracting(Process::exitValue)
                                .isEqualTo(1);
                        assertThat(pod.logLines()).singleElement().asString().contains(secret);
                        assertThat(pod.healthy()).isFalse();
                    } finally {
                        pod.kill();
                    }
                });
    }

    @Test
    void logsAreJsonAndCarryTheRequestId() {
        var merchant = cluster.perennial().merchantAt("2027-01-01");

        var id = merchant.get("/api/subscriptions").header("X-Request-Id").orElseThrow();

        for (var service : List.of(Service.GATEWAY, Service.SUBSCRIPTIONS)) {
            await().atMost(Duration.ofMinutes(1))
                    .untilAsserted(() -> assertThat(cluster.replicas(service).stream()
                                    .flatMap(pod -> pod.logLines().stream())
                                    .map(Json::parse)
                                    .filter(line -> line.has("mdc.request_id"))
                                    .map(line -> line.text("mdc.request_id")))
                            .contains(id));
        }
    }

    @Test
    void aTraceFollowsARequestAcrossKafka() {
        var subscription = cluster.perennial().merchantAt("2027-01-01").subscribe(monthly(gbp(10_00)));
        var trace = UUID.randomUUID().toString().replace("-", "");

        subscription
                .merchant()
                .withHeader("traceparent", "00-" + trace + "-0123456789abcdef-01")
                .post(subscription.path() + "/cancel")
                .ok();

        await().atMost(Duration.ofMinutes(2)).untilAsserted(() -> {
            var spans = collector.spans().stream()
                    .filter(span -> span.traceId().equals(trace))
                    .toList();
            assertThat(spans).extracting(Collector.Span::service).contains("gateway", "subscription-service");
            assertThat(spans).contains(new Collector.Span("cycle-service", trace, "process " + Topics.SUBSCRIPTIONS));
        });
        assertThat(collector.spans()).extracting(Collector.Span::service).doesNotContain("plan-service");
    }

    @Test
    void topicsAreCreatedAsStated() throws ExecutionException, InterruptedException {
        var fortnight = Long.toString(Duration.ofDays(14).toMillis());
        var topics = List.of(Topics.MERCHANTS, Topics.PLANS, Topics.SUBSCRIPTIONS, Topics.CYCLES);
        try (var kafka = cluster.kafka()) {
            await().atMost(Cluster.PATIENCE)
                    .until(() -> kafka.listTopics().names().get().containsAll(topics));
            for (var name : topics) {
                var partitions = kafka.describeTopics(List.of(name))
                        .allTopicNames()
                        .get()
                        .get(name)
                        .partitions();
                var resource = new ConfigResource(ConfigResource.Type.TOPIC, name);
                var settings =
                        kafka.describeConfigs(List.of(resource)).all().get().get(resource);

                assertThat(partitions)
                        .allSatisfy(
                                partition -> assertThat(partition.replicas()).hasSize(1));
                if (name.equals(Topics.MERCHANTS) || name.equals(Topics.PLANS)) {
                    assertThat(partitions).hasSize(1);
                    assertThat(settings.get("cleanup.policy").value()).isEqualTo("compact");
                } else {
                    assertThat(partitions).hasSize(12);
                    assertThat(settings.get("retention.ms").value()).isEqualTo(fortnight);
                }
            }
        }
    }

    @Test
    @Order(Order.DEFAULT + 1)
    void replicasRestartInTurnUnderLoadWithNoFailedRequest() throws InterruptedException {
        var subscription = cluster.perennial()
                .merchantAt("2027-01-01")
                .subscribe(monthly(gbp(10_00)).with(calls(1)));
        var traffic = new Traffic(subscription, "2027-01-01");
        List<String> failures;
        try (var kafka = cluster.kafka()) {
            for (int turn = 0; turn < 2; turn++) {
                int replica = turn;
                var leaving = Stream.of(Service.values())
                        .map(service -> cluster.replicas(service).get(replica))
                        .toList();
                await().atMost(Cluster.PATIENCE).until(() -> consumers(kafka), List.of(2, 2)::equals);

                cluster.terminate(leaving);
                leaving.forEach(ProductionTest::awaitUnreadyButAlive);
                await().atMost(Cluster.PATIENCE).until(() -> leaving.stream().noneMatch(Pod::running));

                assertThat(consumers(kafka))
                        .as("each has left its group, not timed out of it")
                        .containsExactly(1, 1);
                cluster.start(leaving);
            }
        } finally {
            failures = traffic.stop();
        }

        assertThat(failures).isEmpty();
        assertThat(traffic.unitsReported).hasPositiveValue();
        subscription.merchant().travelTo("2027-02-02");
        assertThat(subscription.merchant().taken()).containsExactly(10_00L, 10_00L + traffic.unitsReported.get());
    }

    @Test
    @Order(Order.DEFAULT + 2)
    void replicasStayReadyWhileKafkaIsAway() {
        cluster.storage.child("kafka").kill();

        cluster.perennial().merchantAt("2027-01-01").signUp(monthly(gbp(10_00)));

        assertThat(cluster.pods).allMatch(pod -> pod.passes(cluster.readiness(pod)));
    }

    private static void awaitUnreadyButAlive(Pod pod) {
        await().atMost(Cluster.PATIENCE).until(() -> !pod.passes(cluster.readiness(pod)));
        assertThat(pod.passes(cluster.overlay.container(pod.service).getLivenessProbe()))
                .as("%s still serves after it stops being ready", pod)
                .isTrue();
    }

    private static List<Integer> consumers(Admin kafka) {
        return kafka
                .describeConsumerGroups(List.of("subscription-service", "cycle-service"))
                .all()
                .toCompletionStage()
                .toCompletableFuture()
                .join()
                .values()
                .stream()
                .map(group -> group.members().size())
                .toList();
    }
}
