package dev.perennial.system.billing;

import static dev.perennial.system.story.Plans.gbp;
import static dev.perennial.system.story.Plans.monthly;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.system.story.Json;
import dev.perennial.system.story.Merchant;
import dev.perennial.system.story.Story;
import dev.perennial.system.story.Subscription;
import java.util.ArrayDeque;
import java.util.List;
import java.util.stream.IntStream;

/** Order, filters and pages of the lists of subscriptions, cycles and orders. */
class ListingTest {
    private final Merchant merchant = Merchant.at("2027-03-01");
    private final String variation = merchant.variation(monthly(gbp(10_00)));

    private List<String> subscriptions(String query) {
        return merchant.all("/api/subscriptions?" + query, "subscriptions").stream()
                .map(Json::id)
                .toList();
    }

    private List<String> orders(String query) {
        return merchant.all("/api/orders?" + query, "orders").stream()
                .map(Json::id)
                .toList();
    }

    @Story
    void rowsWithOneTimestampAreListedOnceInReverseOrderOfCreation() {
        var newestFirst = new ArrayDeque<Subscription>();
        IntStream.range(0, 5).forEach(n -> newestFirst.push(merchant.signUp(variation)));
        assertThat(subscriptions("limit=2"))
                .isEqualTo(newestFirst.stream().map(Subscription::id).toList());
        assertThat(orders("limit=2"))
                .isEqualTo(newestFirst.stream()
                        .map(each -> each.created().text("setup_order_id"))
                        .toList());
    }

    @Story
    void aRowThatArrivesBetweenPagesShiftsNothing() {
        var oldest = merchant.signUp(variation);
        merchant.signUp(variation);
        var token = merchant.get("/api/subscriptions?limit=1").ok().text("next_page_token");
        merchant.signUp(variation);

        var last =
                merchant.get("/api/subscriptions?limit=1&page_token=" + token).ok();
        assertThat(last.list("subscriptions")).extracting(Json::id).containsExactly(oldest.id());
        assertThat(last.node().has("next_page_token")).isFalse();
    }

    @Story
    void filtersCombineAndDatesAreInclusive() {
        var first = merchant.subscribe(variation, "external_reference", "100%_a'b");
        merchant.travelTo("2027-03-02");
        var second = merchant.signUp(variation, "customer_id", first.customerId(), "external_reference", "100x_a'b");
        merchant.travelTo("2027-03-03");
        var third = merchant.signUp(variation);

        assertThat(subscriptions("from=2027-03-02T00:00:00Z&to=2027-03-02T01:00:00%2B01:00"))
                .containsExactly(second.id());
        assertThat(subscriptions("external_reference=100%25_a%27b")).containsExactly(first.id());
        assertThat(subscriptions("state=pending")).containsExactly(third.id(), second.id());
        assertThat(subscriptions("state=pending&customer_id=" + first.customerId()))
                .containsExactly(second.id());

        assertThat(orders("to=2027-03-01T00:00:00Z"))
                .containsExactly(first.setupOrder().id());
        assertThat(orders("state=pending&customer_id=" + first.customerId()))
                .containsExactly(second.setupOrder().id());
        assertThat(orders("state=pending&state=completed")).hasSize(3);
        assertThat(orders("state=failed")).isEmpty();
    }

    @Story
    void cyclesArePagedByNumber() {
        var subscription = merchant.subscribe(variation);
        merchant.travelTo("2027-07-01");
        var path = subscription.path() + "/cycles";
        assertThat(merchant.all(path + "?limit=2", "cycles"))
                .extracting(cycle -> cycle.number("number"))
                .containsExactly(5L, 4L, 3L, 2L, 1L);
        assertThat(merchant.all(path + "?from=2027-04-01T00:00:00Z&to=2027-05-01T00:00:00Z", "cycles"))
                .extracting(cycle -> cycle.number("number"))
                .containsExactly(3L, 2L);
    }

    @Story
    void aBadQueryIsRefusedByName() {
        for (var list : List.of(
                "/api/subscriptions", "/api/orders", merchant.signUp(variation).path() + "/cycles")) {
            for (var query : List.of(
                    "limit=0",
                    "limit=501",
                    "limit=ten",
                    "from=yesterday",
                    "to=2027-03-01T00:00:00",
                    "page_token=nonsense")) {
                merchant.get(list + "?" + query).expectInvalid(query.substring(0, query.indexOf('=')));
            }
        }
        merchant.get("/api/subscriptions?state=asleep").expectInvalid("state");
        merchant.get("/api/orders?subscription_id=7").expectInvalid("subscription_id");
    }
}
