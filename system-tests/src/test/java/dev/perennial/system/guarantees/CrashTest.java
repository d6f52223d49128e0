package dev.perennial.system.guarantees;

import static dev.perennial.system.story.Plans.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.perennial.contracts.event.Topics;
import dev.perennial.launcher.audit.Audit;
import dev.perennial.launcher.stack.Member;
import dev.perennial.launcher.stack.Service;
import dev.perennial.launcher.stack.Stack;
import dev.perennial.launcher.support.Parallel;
import dev.perennial.system.stack.Stacks;
import dev.perennial.system.story.Answer;
import dev.perennial.system.story.Json;
import dev.perennial.system.story.Perennial;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;

/**
 * One bad day, in order, on a stack of its own: under load, each process is killed with SIGKILL and started again.
 * {@code -Dperennial.crashes=N} adds N kills, of one or two processes at random.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class CrashTest {
    private static final Duration RECOVERY = Duration.ofSeconds(30);
    private static final int MOST_IN_FLIGHT = 100;
    private static final List<String> A_LIST_OF_EACH_SERVICE =
            List.of("/api/subscription-plans", "/api/subscriptions", "/api/subscription-usages");

    private Stack stack;
    private Perennial perennial;
    private Traffic traffic;
    private Tables billing;

    @BeforeAll
    void start() {
        stack = Stacks.options("crash")
                .replicas(Service.SUBSCRIPTIONS, 2)
                .replicas(Service.CYCLES, 2)
                .setting("PERENNIAL_MAX_IN_FLIGHT", Integer.toString(MOST_IN_FLIGHT))
                .start();
        perennial = new Perennial(
                stack.instance().baseUrl(), stack.instance().secrets().adminKey());
        billing = new Tables(stack.instance(), Service.SUBSCRIPTIONS);
        traffic = new Traffic(perennial);
        traffic.expectBillingWithin(Duration.ofMinutes(2));
    }

    @AfterAll
    void stop() {
        Optional.ofNullable(traffic).ifPresent(Traffic::stop);
        Optional.ofNullable(stack).ifPresent(Stack::close);
    }

    @Test
    @Order(1)
    void withoutKafkaWritesAreTakenAndARevokedKeyStops() {
        var merchant = perennial.merchantAt("2027-01-01");
        var keys = "/admin/merchants/" + merchant.id() + "/keys";
        var key = merchant.admin().post(keys).expect(201);
        var holder = merchant.bearing(key.text("secret_key"));
        A_LIST_OF_EACH_SERVICE.forEach(path -> holder.get(path).expect(200));

        without(
                () -> {
                    merchant.subscribe(monthly(gbp(10_00)).with(calls(5))).use("2027-01-05", 7);
                    merchant.admin().delete(keys + "/" + key.text("key_id")).expect(204);
                    await().atMost(Duration.ofSeconds(5))
                            .untilAsserted(() -> A_LIST_OF_EACH_SERVICE.forEach(
                                    path -> holder.get(path).expect(401)));
                    assertThat(metric(Service.SUBSCRIPTIONS, "perennial_outbox_age_seconds"))
                            .isPositive();
                },
                Member.KAFKA);

        merchant.travelTo("2027-02-02");
        assertThat(merchant.taken()).containsExactly(10_00L, 10_35L);
    }

    @Test
    @Order(2)
    void withoutPlanServiceUsageAndRenewalsGoOn() {
        var merchant = perennial.runningMerchant();
        var subscription = merchant.subscribe(monthly(gbp(10_00)).with(calls(5)));
        var cycle = subscription.cycle(1);
        merchant.travelTo(cycle.instant("usage_cutoff_date").minusSeconds(5));

        without(
                () -> {
                    subscription.use(cycle.text("end_date"), 7);
                    patiently()
                            .untilAsserted(() -> assertThat(subscription.bills())
                                    .containsExactly("1000 completed", "1000 completed"));
                },
                Service.PLANS.module());
    }

    @Test
    @Order(3)
    void withoutItsDatabaseEachServiceSaysWhenToReturn() {
        var merchant = perennial.merchantAt("2027-01-01");

        without(
                () -> A_LIST_OF_EACH_SERVICE.forEach(path -> await().atMost(Duration.ofSeconds(10))
                        .pollDelay(Duration.ZERO)
                        .untilAsserted(() -> {
                            var answer = merchant.get(path);
                            answer.expect(503, "service_unavailable");
                            assertThat(answer.header("Retry-After")).isPresent();
                        })),
                Member.POSTGRES);
    }

    @Test
    @Order(4)
    void billingMovesAgainAfterEveryOtherKillAndARestartPrunes() {
        billing.change("""
                insert into idempotency_keys (key, fingerprint, status, body, draft, created_at)
                values ('29', '', 204, '', false, now() - interval '29 days'), ('32', '', 204, '', false, now() - interval '32 days')""");
        billing.change("""
                insert into webhook_deliveries (webhook_id, event, subject_id, created_at, state, queued_at)
                select gen_random_uuid(), days, gen_random_uuid(), now(), 'delivered', now() - days * interval '1 day' from unnest(array[29, 32]) days""");

        without(() -> {}, "subscription-service", "cycle-service-2");
        without(() -> {}, "subscription-service-2", "cycle-service", "gateway");
        var random = new Random(Long.getLong("perennial.seed", 1));
        var names = stack.instance().members().stream().map(Member::name).toList();
        for (int crash = 0; crash < Integer.getInteger("perennial.crashes", 0); crash++) {
            without(
                    () -> {},
                    random.ints(1 + random.nextInt(2), 0, names.size())
                            .sorted()
                            .distinct()
                            .mapToObj(names::get)
                            .toArray(String[]::new));
        }

        assertThat(billing.read("select key from idempotency_keys where length(key) = 2"))
                .containsExactly("29");
        assertThat(billing.read("select event from webhook_deliveries")).containsExactly("29");
    }

    @Test
    @Order(5)
    void theAuditRaisesNoAlarmUnderLoad() {
        Inspection.expectACleanAudit(stack.instance());
    }

    @Test
    @Order(6)
    void everyAcknowledgedWriteExistsAndIsBilledOnce() {
        traffic.expectEverythingBilledOnce();

        assertThat(billing.read("select state from payments where stalls > 0"))
                .as("charges whose reply was lost")
                .isNotEmpty()
                .containsOnly("completed");
    }

    @Test
    @Order(7)
    void replayingEveryTopicChangesNothing() {
        awaitQuiet();
        var before = digests();

        assertThat(Events.TOPICS).allMatch(topic -> new Events(stack.instance().kafka()).replay(topic) > 0);
        awaitQuiet();

        assertThat(digests()).isEqualTo(before);
    }

    @Test
    @Order(8)
    void aParkedMessageHoldsUpOneSubscriptionUntilItIsDealtWith() {
        var merchant = perennial.merchantAt("2027-01-01");
        var held = merchant.subscribe(monthly(gbp(10_00)));
        var other = merchant.subscribe(monthly(gbp(20_00)));
        var path = "/admin/subscription-service/parked-messages";
        Supplier<List<Json>> parked = () -> merchant.admin().all(path, "parked_messages");
        merchant.settle();

        new Events(stack.instance().kafka()).publish(Topics.CYCLES, held.id(), "not an event");
        // Straight to plan-service, as the gateway would wait for the subscription that is held up.
        merchant.via(stack.instance().first(Service.PLANS).url())
                .post("/sandbox/clock", Json.object("advance", "P1M"))
                .expect(200);
        patiently()
                .until(() ->
                        parked.get().size() == 2 && other.bills().equals(List.of("2000 completed", "2000 completed")));

        assertThat(held.bills()).containsExactly("1000 completed");
        assertThat(metric(Service.SUBSCRIPTIONS, "perennial_parked_messages")).isEqualTo(2);
        var breaches = new ArrayList<String>();
        Audit.of(stack.instance()).waiting(Duration.ZERO).run(breach -> breaches.add(breach.toString()));
        assertThat(breaches).anyMatch(breach -> breach.endsWith("is parked"));

        var waiting = path + "/" + parked.get().get(0).id();
        merchant.admin().post(waiting + "/replay").expect(422, "replay_failed");
        merchant.admin().delete(path + "/" + parked.get().get(1).id()).expect(204);
        merchant.admin().post(waiting + "/replay").expect(204);
        merchant.settle();

        assertThat(held.bills()).containsExactly("1000 completed", "1000 completed");
        assertThat(parked.get()).isEmpty();
    }

    @Test
    @Order(9)
    void anOverloadedServiceShedsRequestsAndRecovers() throws IOException {
        var merchant = perennial.merchantAt("2027-01-01");
        var url = stack.instance().first(Service.PLANS).url();
        var stalled = new ArrayList<Wire>();
        Supplier<Answer> request = () -> merchant.via(url).get("/api/subscription-plans");

        while (stalled.size() < MOST_IN_FLIGHT + 10) {
            stalled.add(new Wire(
                    url,
                    merchant,
                    "/api/subscription-plans",
                    "key",
                    monthly(gbp(1)).body(),
                    5));
        }
        var shed = patiently().until(request::get, answer -> answer.status() == 503);
        for (var wire : stalled) {
            wire.close();
        }

        assertThat(shed.header("Retry-After")).isPresent();
        assertThat(patiently()
                        .until(request::get, answer -> answer.status() == 200)
                        .json()
                        .list("subscription_plans"))
                .isEmpty();
    }

    @Test
    @Order(10)
    void theDayEndsWithACleanAuditAndNoSecretInALog() throws IOException {
        Inspection.expectACleanAudit(stack.instance());
        Inspection.expectNoSecretInTheLogs(stack.instance(), stack.folder());
    }

    private void without(Runnable meanwhile, String... processes) {
        var children = Stream.of(processes).map(stack::child).toList();
        children.forEach(child -> child.kill());
        try {
            meanwhile.run();
        } finally {
            Parallel.run(children.stream().<Runnable>map(child -> child::start).toList());
        }
        var back = Instant.now();
        traffic.expectBillingWithin(RECOVERY);
        System.out.println("Billing moved "
                + Duration.between(back, Instant.now()).toMillis() + " ms after the return of " + List.of(processes));
    }

    /** Every outbox is empty, and every record has been handled. */
    private void awaitQuiet() {
        for (var service : List.of(Service.PLANS, Service.SUBSCRIPTIONS, Service.CYCLES)) {
            patiently()
                    .until(() -> new Tables(stack.instance(), service)
                                    .read("select id from outbox")
                                    .isEmpty()
                            && (service == Service.PLANS || metric(service, "perennial_consumer_lag") == 0));
        }
    }

    private List<List<String>> digests() {
        return List.of(
                billing.digests(
                        "subscriptions",
                        "periods",
                        "orders",
                        "payments",
                        "sandbox_charges",
                        "offers",
                        "merchant_records",
                        "parked_messages"),
                new Tables(stack.instance(), Service.CYCLES)
                        .digests("meters", "cycles", "usages", "merchant_records", "parked_messages"));
    }

    private double metric(Service service, String name) {
        var metrics = perennial
                .anonymous()
                .via(stack.instance().first(service).managementUrl())
                .withHeader("Accept", "text/plain")
                .get("/q/metrics")
                .text();
        return Double.parseDouble(metrics.lines()
                .filter(line -> line.startsWith(name + " "))
                .findFirst()
                .orElseThrow()
                .substring(name.length()));
    }

    private static ConditionFactory patiently() {
        return await().atMost(Duration.ofMinutes(2));
    }
}
