package dev.perennial.system.guarantees;

import static dev.perennial.system.story.Plans.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.system.story.AtOnce;
import dev.perennial.system.story.Caller;
import dev.perennial.system.story.Json;
import dev.perennial.system.story.Merchant;
import dev.perennial.system.story.Plans;
import dev.perennial.system.story.Story;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Each service refuses, by name, what is past a limit, and stores nothing. */
class LimitsTest {
    private static final String USAGES = "/api/subscription-usages";
    private static final List<String> ONE_ROUTE_OF_EACH_SERVICE =
            List.of("/api/subscription-plans", "/api/customers", USAGES);
    private final Merchant merchant = Merchant.at("2027-01-01");
    private final Caller keyed = merchant.keyed("key");

    @Story
    void aBodyHasALargestSize() {
        ONE_ROUTE_OF_EACH_SERVICE.forEach(path ->
                keyed.post(path, " ".repeat((1 << 20) + 1)).expect(413, "payload_too_large"));
        merchant.post(USAGES + "/batch", " ".repeat((8 << 20) + 1)).expect(413, "payload_too_large");

        var customer = Json.object("email", "accounts@example.com").toString();
        merchant.post("/api/customers", customer + " ".repeat((1 << 20) - customer.length()))
                .expect(201);
    }

    @Story
    void jsonHasAGreatestDepth() {
        ONE_ROUTE_OF_EACH_SERVICE.forEach(
                path -> keyed.post(path, nested(200_000)).expectInvalid("32 deep"));
        merchant.post("/api/customers", nested(32)).expectInvalid("32 deep");
        merchant.post("/api/customers", nested(31)).expect(201);
    }

    @Story
    void noNumberIsExpanded() {
        var subscription = merchant.subscribe(monthly(gbp(10_00)).with(calls(1)));
        var usage = subscription.usage("2027-01-05", 1, CALLS);
        var refund = subscription.setupOrder().path() + "/refund";

        for (var number : List.of(
                "1e999999999",
                "1e-999999999",
                "-1e999999999",
                "1e21",
                "1e-21",
                "1e99999999999",
                "9".repeat(900),
                "9".repeat(500_000))) {
            keyed.post(USAGES, fill(usage.with("quantity", "?"), number)).expect(400);
            keyed.post(USAGES, fill(usage.with("metadata", Json.object("size", "?")), number))
                    .expect(400);
            keyed.post(refund, fill(Json.object("amount", "?", "currency", "GBP"), number))
                    .expect(400);
            for (var field : List.of("amount", "package_size")) {
                keyed.post(
                                "/api/subscription-plans",
                                fill(
                                        monthly(gbp(0))
                                                .with(calls(1).with(field, "?"))
                                                .body(),
                                        number))
                        .expect(400);
            }
        }
        assertThat(subscription.usages()).isEmpty();
        subscription.use("2027-01-05", "9".repeat(20) + "." + "9".repeat(20));
    }

    @Story
    void nulAndLoneSurrogatesAreRefusedByName() {
        var subscription = merchant.subscribe(monthly(gbp(10_00)).with(calls(1)));
        var usage = subscription.usage("2027-01-05", 1, CALLS);

        for (var text : List.of("\"a\\u0000b\"", "\"a\\ud800b\"", "\"a\\udc00\"")) {
            merchant.post(
                            "/api/subscription-plans",
                            fill(monthly(gbp(1)).named("?").body(), text))
                    .expectInvalid("name");
            merchant.post("/api/customers", fill(Json.object("email", "accounts@example.com", "full_name", "?"), text))
                    .expectInvalid("full_name");
            merchant.patch(subscription.path(), fill(Json.object("external_reference", "?"), text))
                    .expectInvalid("external_reference");
            keyed.post(USAGES, fill(usage.with("subscription_item_code", "?"), text))
                    .expectInvalid("subscription_item_code");
            keyed.post(USAGES, fill(usage.with("metadata", Json.object("note", "?")), text))
                    .expectInvalid("metadata");
            keyed.post(USAGES, fill(usage.with("metadata", Json.object("?", "note")), text))
                    .expect(400);
            merchant.admin()
                    .post("/admin/merchants", fill(Json.object("name", "?", "mode", "sandbox"), text))
                    .expectInvalid("name");
        }
        merchant.get("/api/subscriptions?external_reference=a%00b").expectInvalid("external_reference");
        merchant.get("/api/customers?search=a%00b").expectInvalid("search");
        merchant.get("/api/subscriptions/a%00b").expect(404);
        assertThat(subscription.usages()).isEmpty();
    }

    @Story
    void aPlanHasOnlySoManyOfEachPart() {
        Map<String, IntFunction<Json>> plans = Map.of(
                "variations",
                        count -> monthly(gbp(1))
                                .body()
                                .with(
                                        "variations",
                                        Collections.nCopies(
                                                count, monthly(gbp(1)).body().at("variations.0"))),
                "phases",
                        count -> plan(Collections.nCopies(count, monthly(gbp(1)).times(1))
                                        .toArray(Plans.Phase[]::new))
                                .body(),
                "subscription_items",
                        count -> monthly(gbp(1))
                                .with(IntStream.range(0, count)
                                        .mapToObj(item -> metered("c" + item, "sum", 1))
                                        .toArray(Json[]::new))
                                .body(),
                "tiers",
                        count -> monthly(gbp(1))
                                .with(tiered(IntStream.rangeClosed(1, count)
                                        .mapToObj(tier -> tier < count ? upTo(tier, 1) : beyond(1))
                                        .toArray(Json[]::new)))
                                .body());

        plans.forEach((part, plan) -> {
            int most = part.equals("phases") ? 50 : 100;
            merchant.post("/api/subscription-plans", plan.apply(most)).expect(201);
            merchant.post("/api/subscription-plans", plan.apply(most + 1)).expectInvalid(part, Integer.toString(most));
        });
    }

    @Story
    void aMerchantPastItsRateIsToldWhenToReturnAndSlowsNoOther() {
        var other = Merchant.at("2027-01-01");
        merchant.set("rate_limit_per_second", 1);

        for (var path : ONE_ROUTE_OF_EACH_SERVICE) {
            var refused = AtOnce.times(12, () -> merchant.get(path)).stream()
                    .filter(answer -> answer.status() != 200)
                    .toList();

            assertThat(refused).hasSizeBetween(1, 11).allSatisfy(answer -> {
                answer.expect(429, "too_many_requests");
                assertThat(answer.header("Retry-After")).isPresent();
            });
            other.get(path).expect(200);
        }
    }

    private static String nested(int arrays) {
        return fill(
                Json.object("email", "accounts@example.com", "extra", "?"), "[".repeat(arrays) + "]".repeat(arrays));
    }

    /** Puts raw JSON in the place of the text "?". */
    private static String fill(Json body, String raw) {
        return body.toString().replace("\"?\"", raw);
    }
}
