package dev.perennial.system.usage;

import static dev.perennial.system.story.Plans.CALLS;
import static dev.perennial.system.story.Plans.calls;
import static dev.perennial.system.story.Plans.gbp;
import static dev.perennial.system.story.Plans.monthly;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.system.story.AtOnce;
import dev.perennial.system.story.Json;
import dev.perennial.system.story.Merchant;
import dev.perennial.system.story.Perennial;
import dev.perennial.system.story.Story;
import dev.perennial.system.story.Subscription;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;

class ReportingUsageTest {
    private static final String USAGES = "/api/subscription-usages";

    private final Merchant merchant = Merchant.at("2027-03-01");
    private final Subscription subscription =
            merchant.subscribe(monthly(gbp(10_00)).with(calls(5)));
    private final Json usage = subscription.usage("2027-03-02", 7, CALLS);

    @Story
    void aRecordComesBackExactlyAsReported() {
        var digits = new BigDecimal("99999999999999999999.00000000000000000001");
        var metadata = Json.object("region", "<eu> 'é'", "ratio", digits, "paid", true);

        var created = merchant.keyed("k")
                .post(
                        USAGES,
                        usage.with(
                                "usage_date",
                                "2027-03-02T01:30:00.123456+01:00",
                                "quantity",
                                digits,
                                "metadata",
                                metadata))
                .expect(201);

        assertThat(created.decimal("quantity")).isEqualTo(digits);
        assertThat(created.at("metadata")).isEqualTo(Json.parse(metadata.toString()));
        assertThat(created.text("usage_date")).isEqualTo("2027-03-02T00:30:00.123456Z");
        assertThat(created.text("subscription_cycle_id"))
                .isEqualTo(subscription.cycle(1).id());
        assertThat(created.instant("created_at")).isEqualTo(merchant.now());
        assertThat(merchant.get(USAGES + "/" + created.id()).ok()).isEqualTo(created);
    }

    @Story
    void aKeyThatWasJustUsedStopsTheMomentItIsRevoked() {
        var keys = "/admin/merchants/" + merchant.id() + "/keys";
        var added = Perennial.shared().admin().post(keys).expect(201);
        var doomed = merchant.bearing(added.text("secret_key"));
        doomed.keyed("first").post(USAGES, usage).expect(201);
        doomed.keyed("second").post(USAGES, usage).expect(201);

        Perennial.shared().admin().delete(keys + "/" + added.text("key_id")).expect(204);

        doomed.keyed("third").post(USAGES, usage).expect(401);
        doomed.keyed("second").post(USAGES, usage).expect(401);
        doomed.keyed("fourth").post(USAGES, usage.without("quantity")).expect(401);
        assertThat(subscription.usages()).hasSize(2);
    }

    @Story
    void eachRecordGoesByTheClockAsItWasJustMoved() {
        for (int move = 0; move < 5; move++) {
            var created = merchant.keyed("k" + move).post(USAGES, usage).expect(201);

            assertThat(created.instant("created_at")).isEqualTo(merchant.now());
            merchant.advance("PT1H");
        }
    }

    @Story
    void badInputIsRefusedByNameAndStoresNothing() {
        var caller = merchant.keyed("k");
        var tooManyKeys =
                Json.object(IntStream.range(0, 102).mapToObj(n -> "key" + n).toArray());

        merchant.post(USAGES, usage).expectInvalid("Idempotency-Key");
        for (var field : List.of("subscription_id", "subscription_item_code", "usage_date", "quantity")) {
            caller.post(USAGES, usage.without(field)).expectInvalid(field, "required");
        }
        for (var quantity :
                List.of(0, -1, "7", new BigDecimal("1e20"), new BigDecimal("1e-21"), new BigDecimal("1e999999999"))) {
            caller.post(USAGES, usage.with("quantity", quantity)).expectInvalid("quantity");
        }
        for (var metadata : List.of(
                "text",
                tooManyKeys,
                Json.object("a", List.of(1)),
                Json.object("a", null),
                Json.object("a", "\0"),
                Json.object("a", new BigDecimal("1e21")))) {
            caller.post(USAGES, usage.with("metadata", metadata)).expectInvalid("metadata");
        }
        caller.post(USAGES, usage.with("usage_date", "2027-03-02T10:00:00")).expectInvalid("usage_date", "offset");
        caller.post(USAGES, usage.with("subscription_id", UUID.randomUUID())).expectInvalid("subscription_id");
        caller.post(USAGES, usage.with("subscription_item_code", "other"))
                .expect(400, "subscription_item_code_not_found");

        assertThat(subscription.usages()).isEmpty();
        caller.post(USAGES, usage).expect(201);
    }

    @Story
    void eachDateOutsideTheWindowsHasItsOwnCode() {
        subscription.report("2027-02-28", 1).expect(422, "subscription_usage_before_subscription_start");
        subscription.report("2027-05-01", 1).expect(422, "subscription_usage_future_cycle_limit_exceeded");
        merchant.travelTo("2027-04-01T12:00:00Z");
        subscription.report("2027-03-31", 1).expect(422, "subscription_usage_locked");
        subscription.cancel().ok();
        subscription.report("2027-05-01", 1).expect(422, "subscription_usage_after_last_cycle");
        merchant.travelTo("2027-05-01T12:00:00Z");
        subscription.report("2027-04-30", 1).expect(422, "subscription_finished");
    }

    @Story
    void aKeyGetsItsFirstAnswerAfterACorrectionADeletionAndTheCutoff() {
        var body = usage.with("metadata", Json.object("a", 1));
        var first = merchant.keyed("k").post(USAGES, body).expect(201);
        var path = USAGES + "/" + first.id();

        merchant.advance("P1D");
        merchant.patch(path, Json.object("quantity", 9, "metadata", Json.object("b", 2)))
                .ok();
        assertThat(merchant.keyed("k").post(USAGES, body).expect(201)).isEqualTo(first);
        merchant.delete(path).expect(204);
        assertThat(merchant.keyed("k").post(USAGES, body).expect(201)).isEqualTo(first);
        merchant.travelTo("2027-04-02");
        assertThat(merchant.keyed("k").post(USAGES, body).expect(201)).isEqualTo(first);

        merchant.keyed("k").post(USAGES, body.with("quantity", 8)).expect(422, "idempotency_key_reused");
        assertThat(merchant.taken()).containsExactly(10_00L, 10_00L);
    }

    @Story
    void recordsAreBilledAsLastCorrectedAndThenLocked() {
        var kept = USAGES + "/" + subscription.use("2027-03-02", 7).id();
        var dropped = USAGES + "/" + subscription.use("2027-03-03", 100).id();
        merchant.travelTo("2027-04-01T11:59:59Z");

        merchant.patch(kept, Json.object("metadata", Json.object("checked", true)))
                .ok();
        var corrected = merchant.patch(kept, Json.object("quantity", 20)).ok();
        merchant.patch(kept, Json.object("quantity", 0)).expectInvalid("quantity");
        merchant.delete(dropped).expect(204);

        assertThat(corrected.flag("metadata.checked")).isTrue();
        assertThat(corrected.instant("updated_at")).isEqualTo(merchant.now());
        assertThat(subscription.usages()).containsExactly(corrected);
        merchant.get(dropped).expect(404);
        merchant.delete(dropped).expect(404);

        merchant.travelTo("2027-04-01T12:00:00Z");
        merchant.patch(kept, Json.object("quantity", 1)).expect(422, "subscription_usage_locked");
        merchant.delete(kept).expect(422, "subscription_usage_locked");
        assertThat(subscription.usageOrder(1).amount()).isEqualTo(10_00 + 20 * 5);
    }

    @Story
    void theListRisesByDateAndFiltersBySubscriptionCycleAndDates() {
        var other = merchant.subscribe(monthly(gbp(0)).with(calls(1)));
        var ahead = subscription.use("2027-04-10", 1);
        var tied = Stream.generate(() -> subscription.use("2027-03-05", 1))
                .limit(3)
                .toList();
        var early = other.use("2027-03-02", 1);

        assertThat(list("limit=2")).containsExactly(early, tied.get(0), tied.get(1), tied.get(2), ahead);
        assertThat(list("subscription_id=" + other.id())).containsExactly(early);
        assertThat(list("subscription_cycle_id=" + ahead.text("subscription_cycle_id")))
                .containsExactly(ahead);
        assertThat(list("subscription_id=" + other.id() + "&subscription_cycle_id="
                        + ahead.text("subscription_cycle_id")))
                .isEmpty();
        assertThat(list("subscription_cycle_id=" + UUID.randomUUID())).isEmpty();
        assertThat(list("from_usage_date=2027-03-05T00:00:00Z&to_usage_date=2027-04-10T00:00:00Z"))
                .isEqualTo(tied);
        merchant.get(USAGES + "?subscription_id=1").expectInvalid("subscription_id");
        merchant.get(USAGES + "?page_token=x").expectInvalid("page_token");
    }

    @Story
    void anotherMerchantCanNeitherSeeNorTouchNorAddUsage() {
        var record = merchant.keyed("k").post(USAGES, usage).expect(201);
        var path = USAGES + "/" + record.id();
        var stranger = Merchant.at("2027-03-01");

        stranger.keyed("k").post(USAGES, usage).expectInvalid("subscription_id");
        stranger.get(path).expect(404);
        stranger.patch(path, Json.object("quantity", 1)).expect(404);
        stranger.delete(path).expect(404);
        for (var query : List.of(
                "",
                "subscription_id=" + subscription.id(),
                "subscription_cycle_id=" + record.text("subscription_cycle_id"))) {
            assertThat(stranger.all(USAGES + "?" + query, "subscription_usages"))
                    .isEmpty();
        }
    }

    @Story
    void aBatchAnswersEachRecordInOrderAndSharesKeysWithSingleRecords() {
        var single = merchant.keyed("single").post(USAGES, usage).expect(201);
        var usages = List.of(
                usage.with("idempotency_key", "a"),
                usage.with("idempotency_key", "single"),
                usage.with("idempotency_key", "a"),
                usage.with("idempotency_key", "a", "quantity", 8),
                usage,
                usage.with("idempotency_key", "b", "usage_date", "2020-01-01T00:00:00Z"),
                usage.with("idempotency_key", "c", "subscription_id", UUID.randomUUID()),
                usage.with("idempotency_key", "b"));

        var results = merchant.post(USAGES + "/batch", Json.object("usages", usages))
                .expect(200)
                .list("results");

        assertThat(results)
                .extracting(result -> result.number("status"))
                .containsExactly(201L, 201L, 201L, 422L, 400L, 422L, 400L, 201L);
        assertThat(results.get(1).at("usage")).isEqualTo(single);
        assertThat(results.get(2)).isEqualTo(results.get(0));
        assertThat(results.get(3).text("error.code")).isEqualTo("idempotency_key_reused");
        assertThat(results.get(4).text("error.message")).contains("usages[4].idempotency_key");
        assertThat(subscription.usages()).hasSize(3);
    }

    @Story
    void aBatchHoldsUpToAThousandRecords() {
        var usages = IntStream.range(0, 1001)
                .mapToObj(n -> usage.with("idempotency_key", "k" + n))
                .toList();

        merchant.post(USAGES + "/batch", Json.object("usages", usages)).expectInvalid("usages", "1000");
        merchant.post(USAGES + "/batch", Json.object("usages", usages.subList(0, 1000)))
                .expect(200);

        assertThat(subscription.upcomingOrder().ok().number("amount")).isEqualTo(10_00 + 1000 * 7 * 5);
    }

    @Story
    void aKeyOnAWholeBatchWorksAsOnAnyPost() {
        var batch = Json.object("usages", List.of(usage.with("idempotency_key", "a")));
        var another = Json.object("usages", List.of(usage.with("idempotency_key", "b")));
        var first = merchant.keyed("k").post(USAGES + "/batch", batch).expect(200);

        assertThat(merchant.keyed("k").post(USAGES + "/batch", batch).expect(200))
                .isEqualTo(first);
        merchant.keyed("k").post(USAGES + "/batch", another).expect(422, "idempotency_key_reused");
        assertThat(subscription.usages()).hasSize(1);
    }

    @Story
    void batchesThatShareKeysAtOneMomentStoreEachRecordOnce() {
        var seeds = new AtomicInteger();
        var answers = AtOnce.times(6, () -> {
            var usages = new ArrayList<>(IntStream.range(0, 500)
                    .mapToObj(n -> usage.with("idempotency_key", "k" + n))
                    .toList());
            Collections.shuffle(usages, new Random(seeds.incrementAndGet()));
            return merchant.post(USAGES + "/batch", Json.object("usages", usages))
                    .expect(200)
                    .list("results");
        });

        assertThat(answers.stream().flatMap(List::stream))
                .extracting(result -> result.number("status"))
                .containsOnly(201L);
        assertThat(subscription.upcomingOrder().ok().number("amount")).isEqualTo(10_00 + 500 * 7 * 5);
    }

    private List<Json> list(String query) {
        return merchant.all(USAGES + "?" + query, "subscription_usages");
    }
}
