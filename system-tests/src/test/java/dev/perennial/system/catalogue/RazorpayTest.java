package dev.perennial.system.catalogue;

import static dev.perennial.system.story.Plans.calls;
import static dev.perennial.system.story.Plans.every;
import static dev.perennial.system.story.Plans.flat;
import static dev.perennial.system.story.Plans.gbp;
import static dev.perennial.system.story.Plans.monthly;
import static dev.perennial.system.story.Times.times;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.system.story.Answer;
import dev.perennial.system.story.Caller;
import dev.perennial.system.story.Json;
import dev.perennial.system.story.Merchant;
import dev.perennial.system.story.Perennial;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RazorpayTest {
    private static final String PLANS = "/v1/plans";
    private static final Json ITEM = Json.object("name", "Tea box", "amount", "69900", "currency", "INR");
    private static final Json QUARTERLY = Json.object("period", "quarterly", "interval", 1, "item", ITEM);

    // That day began 1803859200 seconds after 1970 did.
    private final Merchant merchant = Merchant.at("2027-03-01T00:00:00.5Z");
    private final Caller razorpay = merchant.razorpay();

    @Test
    void aPlanHasEveryFieldNullsIncluded() {
        var created = razorpay.post(PLANS, QUARTERLY.with("notes", List.of())).expect(200);

        assertThat(created.id()).matches("plan_[A-Za-z0-9]{14}");
        assertThat(created.text("item.id")).matches("item_[A-Za-z0-9]{14}");
        assertThat(created.without("id").with("item", created.at("item").without("id")))
                .isEqualTo(Json.parse("""
                {"entity": "plan", "period": "quarterly", "interval": 1, "notes": [], "created_at": 1803859200,
                 "item": {"active": true, "name": "Tea box", "description": null, "amount": 69900,
                          "unit_amount": 69900, "currency": "INR", "type": "plan", "unit": null,
                          "tax_inclusive": false, "hsn_code": null, "sac_code": null, "tax_rate": null,
                          "tax_id": null, "tax_group_id": null, "created_at": 1803859200, "updated_at": 1803859200}}"""));
        assertThat(razorpay.get(PLANS + "/" + created.id()).ok()).isEqualTo(created);
    }

    @Test
    void itIsAnOrdinaryPlanThatIsBilled() {
        var id = razorpay.post(PLANS, QUARTERLY).ok().id();
        var variation = merchant.get("/api/subscription-plans").ok().at("subscription_plans.0.variations.0");
        assertThat(variation.text("razorpay_plan_id")).isEqualTo(id);

        var subscription = merchant.subscribe(variation.id());
        merchant.travelTo("2027-06-02");

        assertThat(subscription.cycleEnds()).isEqualTo(times("2027-06-01T00:00:00.5Z", "2027-09-01T00:00:00.5Z"));
        assertThat(merchant.taken()).containsExactly(699_00L, 699_00L);
    }

    @Test
    void onlyEndlessFlatVariationsAppear() {
        var variations = Stream.of(
                        every("P2W", gbp(5_00)),
                        monthly(gbp(5_00)).times(12),
                        monthly(gbp(5_00)).with(calls(1)),
                        every("P1M15D", gbp(5_00)),
                        every("P1Y", gbp(0)).with(flat("Seats", 3, 20_00)))
                .map(phase -> phase.body().at("variations.0"))
                .toList();
        var plan = merchant.post("/api/subscription-plans", Json.object("name", "Mixed", "variations", variations))
                .ok();

        var listed = razorpay.get(PLANS).ok().list("items");

        assertThat(plan.list("variations"))
                .extracting(variation -> variation.has("razorpay_plan_id"))
                .containsExactly(true, false, false, false, true);
        assertThat(listed)
                .extracting(
                        each -> each.text("period") + " " + each.number("interval") + " " + each.number("item.amount"))
                .containsExactly("yearly 1 6000", "weekly 2 500");
        assertThat(listed.get(1).id()).isEqualTo(plan.text("variations.0.razorpay_plan_id"));
    }

    @Test
    void theItemIsActiveForAsLongAsThePlan() {
        var plan = merchant.create(monthly(gbp(5_00)));

        merchant.post("/api/subscription-plans/" + plan.id() + "/deactivate").expect(204);

        var shown = razorpay.get(PLANS + "/" + plan.text("variations.0.razorpay_plan_id"))
                .ok();
        assertThat(shown.flag("item.active")).isFalse();
    }

    @Test
    void aListCountsSkipsAndTakesInBothBounds() {
        IntStream.rangeClosed(1, 11)
                .forEach(interval -> razorpay.post(PLANS, QUARTERLY.with("interval", interval))
                        .ok());
        merchant.advance("PT1S");
        razorpay.post(PLANS, QUARTERLY.with("interval", 12)).ok();

        assertThat(intervals("")).containsExactly(12L, 11L, 10L, 9L, 8L, 7L, 6L, 5L, 4L, 3L);
        assertThat(intervals("?count=5&skip=10")).containsExactly(2L, 1L);
        assertThat(intervals("?from=1803859201")).containsExactly(12L);
        assertThat(intervals("?count=2&to=1803859200")).containsExactly(11L, 10L);
        assertThat(intervals("?count=1&from=2027-03-01T00:00:00.000Z&to=2027-03-01T00:00:00.000Z"))
                .containsExactly(11L);
        assertThat(intervals("?skip=12")).isEmpty();
    }

    @Test
    void anIdThatIsUnknownOrMalformedIsA400() {
        var theirs =
                Merchant.at("2027-03-01").razorpay().post(PLANS, QUARTERLY).ok().id();

        assertThat(description(razorpay.get(PLANS + "/" + theirs), 400))
                .isEqualTo("The ID provided is invalid or could not be found.");
        assertThat(description(razorpay.get(PLANS + "/%7Bplan_id%7D"), 400)).isEqualTo("{plan_id} is not a valid id");
    }

    @Test
    void onlyBasicCredentialsOpenIt() {
        assertThat(List.of(merchant, Perennial.shared().anonymous()))
                .extracting(caller -> description(caller.get(PLANS), 401))
                .containsOnly("The API key/secret provided is invalid.");
    }

    @Test
    void allBadInputGetsTheEnvelope() {
        assertThat(description(razorpay.post(PLANS, QUARTERLY.without("period")), 400))
                .isEqualTo("The period field is required.");
        assertThat(description(razorpay.post(PLANS, QUARTERLY.with("trial", 7)), 400))
                .isEqualTo("trial is/are not required and should not be sent");
        assertThat(field(razorpay.post(PLANS, QUARTERLY.with("item", ITEM.with("amount", 99)))))
                .isEqualTo("amount");
        assertThat(field(razorpay.post(PLANS, QUARTERLY.with("period", "daily"))))
                .isEqualTo("interval");
        assertThat(field(razorpay.post(PLANS, "{\"period\": "))).isEqualTo("body");
        assertThat(field(razorpay.get(PLANS + "?count=101"))).isEqualTo("count");
        assertThat(field(razorpay.get(PLANS + "?from=yesterday"))).isEqualTo("from");
        assertThat(description(razorpay.get("/v1/orders"), 404)).contains("/v1/orders");
        assertThat(description(razorpay.delete(PLANS), 405)).contains("DELETE");
        assertThat(intervals("")).isEmpty();
    }

    private List<Long> intervals(String query) {
        var list = razorpay.get(PLANS + query).expect(200);
        assertThat(list.text("entity")).isEqualTo("collection");
        assertThat(list.number("count")).isEqualTo(list.list("items").size());
        return list.list("items").stream().map(plan -> plan.number("interval")).toList();
    }

    private static String description(Answer answer, int status) {
        var error = answer.expect(status).at("error");
        assertThat(error.text("code")).isEqualTo("BAD_REQUEST_ERROR");
        return error.text("description");
    }

    private static String field(Answer answer) {
        return answer.expect(400).text("error.field");
    }
}
