package dev.perennial.system.guarantees;

import static dev.perennial.system.story.Plans.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.perennial.launcher.stack.Service;
import dev.perennial.system.stack.SharedStack;
import dev.perennial.system.story.AtOnce;
import dev.perennial.system.story.Cards;
import dev.perennial.system.story.Json;
import dev.perennial.system.story.Merchant;
import dev.perennial.system.story.Story;
import dev.perennial.system.story.Subscription;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Whichever side wins a race, the money must be right. */
class RaceTest {
    private static final String USAGES = "/api/subscription-usages";
    private final Merchant merchant = Merchant.at("2027-01-01");

    @Story
    void oneUsageKeySentManyTimesAtOnceCountsOnce() {
        var subscription = merchant.subscribe(monthly(gbp(10_00)).with(calls(5)));

        var answers = AtOnce.times(
                24,
                () -> merchant.keyed("once")
                        .post(USAGES, subscription.usage("2027-01-05", 7, CALLS))
                        .expect(201));
        merchant.travelTo("2027-02-02");

        assertThat(answers).containsOnly(answers.get(0));
        assertThat(merchant.taken()).containsExactly(10_00L, 10_35L);
    }

    @Story
    void oneSignUpKeySentManyTimesAtOnceChargesOnce() {
        var body = anotherLike(merchant.subscribe(monthly(gbp(10_00))));

        var answers = AtOnce.times(
                12,
                () -> merchant.keyed("once").post("/api/subscriptions", body).expect(201));

        assertThat(answers).containsOnly(answers.get(0));
        assertThat(merchant.taken()).containsExactly(10_00L, 10_00L);
    }

    @Story
    void usageThatRacesTheCutoffIsBilledOrRefused() {
        var subscription = merchant.subscribe(monthly(gbp(0)).with(calls(1)));
        merchant.travelTo("2027-02-01T11:59");
        var accepted = new AtomicLong();
        Supplier<Boolean> reporter = () -> {
            var answer = subscription.report("2027-01-31", 1);
            for (; answer.status() == 201; answer = subscription.report("2027-01-31", 1)) {
                accepted.incrementAndGet();
            }
            return answer.expect(422).text("code").equals("subscription_usage_locked");
        };
        Supplier<Boolean> clock = () -> {
            await().atMost(Duration.ofMinutes(1)).until(() -> accepted.get() >= 40);
            merchant.travelTo("2027-02-01T12:00");
            return true;
        };

        assertThat(AtOnce.run(List.of(clock, reporter, reporter, reporter, reporter, reporter, reporter)))
                .containsOnly(true);
        assertThat(merchant.taken()).containsExactly(accepted.get());
    }

    @Story
    void aCorrectionThatRacesTheCutoffIsBilledOrRefused() {
        var subscription = merchant.subscribe(monthly(gbp(0)).with(calls(1)));
        var path = USAGES + "/" + subscription.use("2027-01-31", 1).id();
        merchant.travelTo("2027-02-01T11:59");
        var standing = new AtomicLong(1);

        both(
                () -> {
                    while (merchant.patch(path, Json.object("quantity", standing.get() + 1))
                                    .status()
                            == 200) {
                        standing.incrementAndGet();
                    }
                },
                () -> {
                    await().atMost(Duration.ofMinutes(1)).until(() -> standing.get() >= 5);
                    merchant.travelTo("2027-02-01T12:00");
                });

        assertThat(merchant.taken()).containsExactly(standing.get());
    }

    @Story
    void aCancelThatRacesARenewalPaysForExactlyTheCyclesThatStarted() {
        var plan = merchant.variation(monthly(gbp(10_00)));
        var subscriptions = AtOnce.times(10, () -> merchant.subscribe(plan));

        both(
                () -> subscriptions.forEach(
                        subscription -> subscription.cancel().expect(204)),
                () -> merchant.travelTo("2027-02-01"));
        merchant.travelTo("2027-06-01");

        int cycles = 0;
        for (var subscription : subscriptions) {
            int started = subscription.cycles().size();
            assertThat(started).isBetween(1, 2);
            assertThat(subscription.bills()).isEqualTo(Collections.nCopies(started, "1000 completed"));
            cycles += started;
        }
        assertThat(merchant.taken()).hasSize(cycles);
    }

    @Story
    void aDoubleClickChargesOnce() {
        var order = merchant.signUp(monthly(gbp(10_00))).setupOrder();

        var seen = AtOnce.times(8, () -> order.pay(Cards.VISA).state());

        assertThat(seen).containsOnly("completed");
        assertThat(merchant.taken()).containsExactly(10_00L);
    }

    @Story
    void aRetryAndAPaymentByLinkChargeOnceBetweenThem() {
        var plan = merchant.variation(monthly(gbp(10_00)));
        var subscriptions = AtOnce.times(6, () -> merchant.subscribe(plan));
        subscriptions.forEach(Subscription::cardDeclines);
        merchant.travelTo("2027-02-01");
        subscriptions.forEach(subscription -> subscription.cardOutcome("decline_reason", null, "latency_ms", 200));
        var orders = subscriptions.stream().map(Subscription::lastOrder).toList();

        both(() -> orders.forEach(order -> order.pay(Cards.MASTERCARD)), () -> merchant.travelTo("2027-02-02"));
        merchant.travelTo("2027-02-20");

        assertThat(subscriptions).allMatch(subscription -> subscription.state().equals("active"));
        assertThat(merchant.charges())
                .extracting(charge -> charge.text("order_id"))
                .hasSize(12)
                .doesNotHaveDuplicates();
    }

    @Story
    void aClientThatHangsUpAndSendsAgainIsChargedOnce() throws IOException, InterruptedException {
        var first = merchant.subscribe(monthly(gbp(10_00)).with(calls(1)));
        first.cardOutcome("latency_ms", 50);
        var signUp = anotherLike(first);
        var usage = first.usage("2027-01-05", 1, CALLS);

        for (int millis = 0; millis < 12; millis++) {
            var key = "after-" + millis;
            // Every other one goes straight to the service, which then sees the hang-up itself.
            var stack = SharedStack.get();
            hangUp(
                    stack.url(millis % 2 == 0 ? Service.GATEWAY : Service.SUBSCRIPTIONS),
                    "/api/subscriptions",
                    key,
                    signUp,
                    millis);
            hangUp(stack.url(millis % 2 == 0 ? Service.GATEWAY : Service.CYCLES), USAGES, key, usage, millis);
        }
        var keys = IntStream.range(0, 12)
                .mapToObj(millis -> merchant.keyed("after-" + millis))
                .toList();
        AtOnce.run(keys.stream()
                .<Supplier<Json>>map(
                        keyed -> () -> keyed.post("/api/subscriptions", signUp).expect(201))
                .toList());
        keys.forEach(keyed -> keyed.post(USAGES, usage).expect(201));
        merchant.settle();

        assertThat(merchant.all("/api/subscriptions?state=active", "subscriptions"))
                .hasSize(13);
        assertThat(merchant.taken()).isEqualTo(Collections.nCopies(13, 10_00L));
        assertThat(first.usages()).hasSize(12);
    }

    /** The first two leave before their body is whole, and the others ever later in the work. */
    private void hangUp(String server, String path, String key, Json body, int round)
            throws IOException, InterruptedException {
        var wire = new Wire(server, merchant, path, key, body, round < 2 ? 5 : 0);
        try (wire) {
            Thread.sleep((long) round * round / 2);
        }
    }

    private static Json anotherLike(Subscription subscription) {
        return Json.object(
                "plan_variation_id",
                subscription.created().text("plan_variation_id"),
                "customer_id",
                subscription.customerId(),
                "payment_method_id",
                subscription.paymentMethodId());
    }

    private static void both(Runnable one, Runnable other) {
        AtOnce.run(Stream.of(one, other)
                .<Supplier<Boolean>>map(side -> () -> {
                    side.run();
                    return true;
                })
                .toList());
    }
}
