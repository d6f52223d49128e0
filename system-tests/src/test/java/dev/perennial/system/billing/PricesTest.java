package dev.perennial.system.billing;

import static dev.perennial.system.story.Plans.beyond;
import static dev.perennial.system.story.Plans.calls;
import static dev.perennial.system.story.Plans.flat;
import static dev.perennial.system.story.Plans.gbp;
import static dev.perennial.system.story.Plans.metered;
import static dev.perennial.system.story.Plans.money;
import static dev.perennial.system.story.Plans.monthly;
import static dev.perennial.system.story.Plans.tiered;
import static dev.perennial.system.story.Plans.upTo;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.perennial.system.story.Answer;
import dev.perennial.system.story.Cards;
import dev.perennial.system.story.Json;
import dev.perennial.system.story.Merchant;
import dev.perennial.system.story.Order;
import dev.perennial.system.story.Story;
import dev.perennial.system.story.Subscription;
import java.net.URI;
import java.util.List;
import java.util.stream.Stream;

/** What an order comes to. */
class PricesTest {
    private static final long MOST_CHARGED = 1_000_000_000_000L;

    private final Merchant merchant = Merchant.at("2027-03-01");

    @Story
    void anAbsurdSetupOrderIsHeldEvenWithASavedCard() {
        var first = merchant.subscribe(monthly(gbp(1_00)));

        var absurd = merchant.signUp(
                monthly(gbp(2_000_000_000_000L)),
                "customer_id",
                first.customerId(),
                "payment_method_id",
                first.paymentMethodId());

        assertThat(absurd.state()).isEqualTo("pending");
        absurd.setupOrder().tryCard(Cards.VISA).expect(422, "order_held");
        assertThat(merchant.taken()).containsExactly(1_00L);
    }

    @Story
    void flatItemsAreTheFeeAndTheAmountIsNotAddedToThem() {
        var subscription =
                merchant.subscribe(monthly(gbp(41_03)).with(flat("Seats", 3, 12_00), flat("Support", "100.5", 5)));
        var order = subscription.setupOrder();
        assertThat(order.amount()).isEqualTo(41_03);
        assertThat(order.lines())
                .extracting(line -> line.text("name"), line -> line.number("total_amount"))
                .containsExactly(tuple("Seats", 36_00L), tuple("Support", 5_03L));
    }

    @Story
    void eachItemIsAggregatedItsOwnWayAndNothingCarriesOver() {
        var subscription = merchant.subscribe(monthly(gbp(0))
                .with(metered("sum", "sum", 1), metered("max", "max", 10), metered("latest", "latest", 100)));
        for (var code : List.of("sum", "max", "latest")) {
            subscription.use("2027-03-20", 5, code);
            subscription.use("2027-03-20", 3, code);
            subscription.use("2027-03-10", 9, code);
        }
        merchant.travelTo("2027-05-02");
        assertThat(subscription.usageOrder(1).lineTotals()).containsExactly(17L, 90L, 300L);
        assertThat(subscription.bills()).containsExactly("0 completed", "407 completed", "0 completed");
    }

    @Story
    void theAggregateIsRoundedOnceForEachItem() {
        var subscription = merchant.subscribe(monthly(gbp(0)).with(metered("a", "sum", 5), metered("b", "sum", 5)));
        Stream.of("0.1", "0.1", "0.1", "100.2").forEach(quantity -> subscription.use("2027-03-10", quantity, "a"));
        subscription.use("2027-03-10", "100.49999999999999999999", "b");
        merchant.travelTo("2027-04-02");
        assertThat(subscription.usageOrder(1).lineTotals()).containsExactly(503L, 502L);
        assertThat(merchant.taken()).containsExactly(1005L);
    }

    @Story
    void tiersPriceTheirOwnPartOfTheAggregate() {
        var variation = merchant.variation(monthly(gbp(0)).with(tiered(upTo(1000, 0), upTo(10_000, 10), beyond(5))));
        var subscriptions = Stream.of(1000, 1001, 12_000)
                .map(quantity -> {
                    var subscription = merchant.subscribe(variation);
                    subscription.use("2027-03-10", quantity);
                    return subscription;
                })
                .toList();
        merchant.travelTo("2027-04-02");
        assertThat(subscriptions)
                .extracting(subscription -> subscription.usageOrder(1).amount())
                .containsExactly(0L, 10L, 100_000L);
    }

    @Story
    void packagesAreRoundedUpAfterTheRecordsAreSummed() {
        var subscription = merchant.subscribe(monthly(gbp(0)).with(calls(500).with("package_size", 1000)));
        Stream.of(1, 500, 500).forEach(quantity -> subscription.use("2027-03-10", quantity));
        merchant.travelTo("2027-04-02");
        assertThat(merchant.taken()).containsExactly(1000L);
    }

    @Story
    void yenHaveNoMinorUnit() {
        var subscription = merchant.signUp(monthly(money(1935, "JPY")));
        var order = subscription.setupOrder();
        assertThat(merchant.get(URI.create(order.checkoutUrl()).getPath()).text())
                .contains("¥1,935")
                .doesNotContain("193,500", "19.35");
        order.pay(Cards.VISA);
        assertThat(merchant.charges())
                .extracting(charge -> charge.number("amount"), charge -> charge.text("currency"))
                .containsExactly(tuple(1935L, "JPY"));
    }

    @Story
    void anOrderAboveTheLimitIsHeldUntilTheOperatorChargesIt() {
        var atTheLimit = usingAtAPennyEach(MOST_CHARGED);
        var above = usingAtAPennyEach(MOST_CHARGED + 1);
        merchant.travelTo("2027-04-20");
        var held = above.usageOrder(1);

        assertThat(merchant.taken()).containsExactly(MOST_CHARGED);
        assertThat(heldOrders())
                .contains(held.id())
                .doesNotContain(atTheLimit.usageOrder(1).id());
        assertThat(above.state()).isEqualTo("active");
        held.tryCard(Cards.VISA).expect(422);

        release(held, "charge").ok();
        merchant.settle();
        assertThat(merchant.taken()).containsExactly(MOST_CHARGED, MOST_CHARGED + 1);
        assertThat(release(held, "charge").status()).isIn(404, 422);
    }

    @Story
    void anAbsurdQuantityStopsNoOtherBillAndCanBeWrittenOff() {
        var subscription = merchant.subscribe(monthly(gbp(10_00)).with(calls(1_000_000)));
        subscription.use("2027-03-10", "99999999999999999999.99999999999999999999");
        subscription.use("2027-03-11", "99999999999999999999.99999999999999999999");
        merchant.travelTo("2027-05-02");
        var held = subscription.usageOrder(1);

        assertThat(held.json().decimal("amount")).isEqualByComparingTo("200000000000000000000001000");
        assertThat(merchant.taken()).containsExactly(10_00L, 10_00L);

        release(held, "write_off").ok();
        subscription.cancel().expect(204);
        merchant.travelTo("2027-07-01");
        assertThat(heldOrders())
                .doesNotContain(held.id(), subscription.lastOrder().id());
        assertThat(merchant.taken()).containsExactly(10_00L, 10_00L);
    }

    private Subscription usingAtAPennyEach(long quantity) {
        var subscription = merchant.subscribe(monthly(gbp(0)).with(calls(1)));
        subscription.use("2027-03-10", quantity);
        return subscription;
    }

    private List<String> heldOrders() {
        return merchant.admin().all("/admin/held-orders", "orders").stream()
                .map(Json::id)
                .toList();
    }

    private Answer release(Order order, String action) {
        return merchant.admin().post("/admin/held-orders/" + order.id() + "/release", Json.object("action", action));
    }
}
