package dev.perennial.system.catalogue;

import static dev.perennial.system.story.Plans.calls;
import static dev.perennial.system.story.Plans.every;
import static dev.perennial.system.story.Plans.flat;
import static dev.perennial.system.story.Plans.gbp;
import static dev.perennial.system.story.Plans.money;
import static dev.perennial.system.story.Plans.monthly;
import static dev.perennial.system.story.Plans.plan;
import static dev.perennial.system.story.Plans.tiered;
import static dev.perennial.system.story.Plans.upTo;
import static dev.perennial.system.story.Times.time;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.system.story.AtOnce;
import dev.perennial.system.story.Json;
import dev.perennial.system.story.Merchant;
import dev.perennial.system.story.Plans;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PlansTest {
    private static final String PLANS = "/api/subscription-plans";

    private final Merchant merchant = Merchant.at("2027-01-31T10:00");

    @Test
    void aPlanComesBackAsItWasMadeWithItsPhasesInOrder() {
        var licence = Json.parse("""
                {"type": "flat", "name": "Licence", "unit": "seat", "package_size": 1,
                 "quantity": 2.5, "amount": 1000, "currency": "GBP"}""");
        var storage = Json.parse("""
                {"type": "usage", "name": "Storage", "unit": "GB", "package_size": 0.00000000000000000001,
                 "code": "storage", "usage_aggregation_method": "max", "currency": "GBP", "tiers": [
                   {"upper_quantity_threshold": 12345678901234567890.12345678901234567891, "amount": 0},
                   {"amount": 30}]}""");
        var regular =
                Json.object("ordinal", 5, "cycle_duration", "P1M", "subscription_items", List.of(licence, storage));
        var opening = every("P2W", gbp(5_00)).times(3).json().with("ordinal", 2);
        var variation = Json.object("phases", List.of(regular, opening));

        var created = merchant.post(
                        PLANS, Json.object("name", "Team", "trial_duration", "P14D", "variations", List.of(variation)))
                .expect(201);

        assertThat(merchant.get(PLANS + "/" + created.id()).ok()).isEqualTo(created);
        assertThat(created.without("id").without("variations")).isEqualTo(Json.parse("""
                {"name": "Team", "trial_duration": "P14D", "state": "active",
                 "created_at": "2027-01-31T10:00:00Z", "updated_at": "2027-01-31T10:00:00Z"}"""));
        assertThat(created.at("variations.0.phases.0").without("id")).isEqualTo(Json.parse(opening.toString()));
        assertThat(created.list("variations.0.phases.1.subscription_items"))
                .extracting(item -> item.without("id"))
                .containsExactly(licence, storage);
    }

    @Test
    void aRefusalNamesTheFieldAndStoresNothing() {
        var pound = monthly(gbp(1_00));

        refused(every("PT1M", gbp(1_00)), "phases[0].cycle_duration", "a month is P1M");
        refused(pound.trial("P1M"), "trial_duration");
        refused(pound.named("a\u0000b"), "name", "NUL");
        refused(monthly(gbp(-1)), "phases[0].amount");
        refused(plan(pound, pound), "phases[0].cycle_count");
        refused(plan(pound.times(1), monthly(money(1_00, "EUR"))), "phases[1].currency");
        refused(pound.with(calls(1), calls(2)), "subscription_items[1].code");
        refused(pound.with(tiered(upTo(10, 1))), "tiers[0].upper_quantity_threshold");
        refused(pound.with(flat("Seats", 3, 2_00)), "phases[0].amount", "100", "600");

        assertThat(listed("")).isEmpty();
    }

    @Test
    void pagesAreNewestFirstWhenTimesTieAndBoundsAreInclusive() {
        Stream.of("a", "b", "c").forEach(this::create);
        merchant.travelTo("2027-02-01");
        Stream.of("d", "e").forEach(this::create);

        assertThat(listed("?limit=2")).containsExactly("e", "d", "c", "b", "a");
        assertThat(listed("?limit=1&from=2027-02-01T00:00:00Z")).containsExactly("e", "d");
        assertThat(listed("?limit=2&to=2027-01-31T10:00:00Z")).containsExactly("c", "b", "a");
        assertThat(merchant.get(PLANS + "?limit=5").ok().has("next_page_token")).isFalse();
        merchant.get(PLANS + "?limit=501").expectInvalid("limit");
        merchant.get(PLANS + "?page_token=next").expectInvalid("page_token");
    }

    @Test
    void aPageOfLargePlansEndsEarlyAndTheNextGoesOn() {
        var items = Collections.nCopies(50, flat("€".repeat(250), 1, 1)).toArray(Json[]::new);
        var variation = monthly(gbp(0)).with(items).body().at("variations.0");
        var large = Json.object("name", "Large", "variations", Collections.nCopies(5, variation));
        IntStream.range(0, 20).forEach(i -> merchant.post(PLANS, large).expect(201));

        assertThat(merchant.get(PLANS).ok().list("subscription_plans")).hasSizeBetween(1, 19);
        assertThat(merchant.all(PLANS, "subscription_plans"))
                .extracting(Json::id)
                .hasSize(20)
                .doesNotHaveDuplicates();
    }

    @Test
    void deactivatingChangesTheStateOnceAndNothingElse() {
        var created = create("Old");
        var path = PLANS + "/" + created.id();

        merchant.travelTo("2027-02-01");
        merchant.post(path + "/deactivate").expect(204);
        merchant.travelTo("2027-02-02");
        merchant.post(path + "/deactivate", "{}").expect(204);

        assertThat(merchant.get(path).ok())
                .isEqualTo(created.with("state", "deactivated", "updated_at", time("2027-02-01")));
    }

    @Test
    void oneKeyMakesOnePlan() {
        var body = monthly(gbp(1_00)).named("Once").body();
        var keyed = merchant.keyed("first");
        keyed.post(PLANS, body.without("name")).expect(400);

        var answers = AtOnce.times(8, () -> keyed.post(PLANS, body).expect(201));

        assertThat(answers).containsOnly(answers.get(0));
        keyed.post(PLANS, body.with("name", "Twice")).expect(422, "idempotency_key_reused");
        assertThat(listed("")).containsExactly("Once");
    }

    @Test
    void anotherMerchantsPlanIsUnknown() {
        var theirs = PLANS + "/"
                + Merchant.at("2027-01-31").create(monthly(gbp(1_00))).id();

        merchant.get(theirs).expect(404, "not_found");
        merchant.post(theirs + "/deactivate").expect(404, "not_found");
        merchant.get(PLANS + "/not-an-id").expect(404, "not_found");
        assertThat(listed("")).isEmpty();
    }

    private Json create(String name) {
        return merchant.create(monthly(gbp(1_00)).named(name));
    }

    private void refused(Plans.Draft plan, String... words) {
        merchant.post(PLANS, plan.body()).expectInvalid(words);
    }

    private List<String> listed(String query) {
        return merchant.all(PLANS + query, "subscription_plans").stream()
                .map(plan -> plan.text("name"))
                .toList();
    }
}
