package dev.perennial.system.usage;

import static dev.perennial.system.story.Plans.calls;
import static dev.perennial.system.story.Plans.gbp;
import static dev.perennial.system.story.Plans.metered;
import static dev.perennial.system.story.Plans.monthly;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.system.story.Json;
import dev.perennial.system.story.Merchant;
import dev.perennial.system.story.Story;
import dev.perennial.system.story.Subscription;
import java.util.List;
import java.util.UUID;

class CyclesTest {
    private final Merchant merchant = Merchant.at("2027-03-01");

    @Story
    void cyclesAreListedNewestFirstAndFilteredByTheirStart() {
        var subscription = merchant.subscribe(monthly(gbp(0)));
        merchant.travelTo("2027-06-01");

        assertThat(numbers(subscription, "limit=3")).containsExactly(4L, 3L, 2L, 1L);
        assertThat(numbers(subscription, "from=2027-04-01T00:00:00Z&to=2027-05-01T00:00:00Z"))
                .containsExactly(3L, 2L);
        assertThat(subscription.cycles())
                .extracting(cycle -> cycle.text("state"))
                .containsExactly("finished", "finished", "finished", "active");
        assertThat(subscription.cycle(2).text("previous_cycle_id"))
                .isEqualTo(subscription.cycle(1).id());
        assertThat(subscription.cycle(1).has("usage_cutoff_date")).isFalse();
    }

    @Story
    void aCycleIsFoundOnlyUnderItsOwnSubscription() {
        var one = merchant.subscribe(monthly(gbp(0)));
        var other = merchant.subscribe(monthly(gbp(0)));
        var cycle = one.cycle(1);

        assertThat(merchant.get(one.path() + "/cycles/" + cycle.id()).ok()).isEqualTo(cycle);
        merchant.get(other.path() + "/cycles/" + cycle.id()).expect(404);
        merchant.get(one.path() + "/cycles/not-an-id").expect(404);
        merchant.get("/api/subscriptions/" + UUID.randomUUID() + "/cycles").expect(404);
    }

    @Story
    void theNextCycleIsListedAndPinnedOnlyWhileItHoldsUsage() {
        var subscription = merchant.subscribe(monthly(gbp(0)).with(calls(1)));
        var ahead = subscription.use("2027-04-10", 1);
        assertThat(subscription.cycle(2).text("state")).isEqualTo("pending");
        subscription.pause().expect(422, "subscription_cycle_next_cycle_exists");

        merchant.delete("/api/subscription-usages/" + ahead.id()).expect(204);

        assertThat(subscription.cycles()).hasSize(1);
        subscription.pause().expect(204);
        subscription.report("2027-04-10", 1).expect(422, "subscription_usage_after_last_cycle");
    }

    @Story
    void aCycleShowsItsUsageSoFarByItemAndDay() {
        var subscription = merchant.subscribe(
                monthly(gbp(0)).with(calls(5), metered("seats", "latest", 100), metered("peak", "max", 1)));
        subscription.use("2027-03-02T00:00:00Z", 1);
        subscription.use("2027-03-02T23:59:59Z", 2);
        subscription.use("2027-03-04", 4);
        subscription.use("2027-03-09", 8, "seats");
        subscription.use("2027-03-09", 3, "seats");
        subscription.use("2027-03-05", 9, "seats");

        var items = merchant.get(
                        subscription.path() + "/cycles/" + subscription.cycle(1).id() + "/usage")
                .ok()
                .list("items");

        assertThat(items)
                .extracting(item -> item.text("code") + " " + item.number("quantity") + " " + item.number("amount"))
                .containsExactly("calls 7 35", "seats 3 300", "peak 0 0");
        assertThat(items.get(0).list("days"))
                .containsExactly(
                        Json.object("date", "2027-03-02", "quantity", 3),
                        Json.object("date", "2027-03-04", "quantity", 4));
    }

    private List<Long> numbers(Subscription subscription, String query) {
        return merchant.all(subscription.path() + "/cycles?" + query, "cycles").stream()
                .map(cycle -> cycle.number("number"))
                .toList();
    }
}
