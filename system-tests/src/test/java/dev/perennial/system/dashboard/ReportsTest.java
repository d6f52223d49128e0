package dev.perennial.system.dashboard;

import static dev.perennial.system.story.Plans.calls;
import static dev.perennial.system.story.Plans.every;
import static dev.perennial.system.story.Plans.gbp;
import static dev.perennial.system.story.Plans.money;
import static dev.perennial.system.story.Plans.monthly;
import static dev.perennial.system.story.Plans.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.perennial.system.story.Cards;
import dev.perennial.system.story.Json;
import dev.perennial.system.story.Merchant;
import dev.perennial.system.story.Story;
import java.time.Instant;
import java.util.List;

/** The totals behind the overview, against their definitions in docs/dashboard.md. */
class ReportsTest {
    private static final String RECURRING = "monthly_recurring_revenue";

    private final Merchant merchant = Merchant.at("2027-01-10");

    @Story
    void recurringRevenueIsEachRunningFeeScaledToAMonth() {
        merchant.subscribe(monthly(gbp(10_00)).with(calls(5))).use("2027-01-11", 100);
        merchant.subscribe(every("P1Y", gbp(120_00)));
        merchant.subscribe(every("P1W", gbp(7_00)));
        merchant.subscribe(monthly(gbp(99_00)).trial("P14D"));
        merchant.signUp(monthly(gbp(99_00)));
        merchant.subscribe(monthly(money(1935, "JPY")));

        // £7 a week is £1 a day, and a month has 30.436875 days.
        assertThat(lastMonths(1, "GBP", RECURRING)).containsExactly(10_00L + 10_00 + 30_44);
        assertThat(lastMonths(1, "JPY", RECURRING)).containsExactly(1935L);
    }

    @Story
    void eachMonthShowsHowItEnded() {
        merchant.subscribe(
                plan(monthly(gbp(1_00)).times(1), monthly(gbp(2_00)).times(1)).trial("P30D"));
        var cancelled = merchant.subscribe(monthly(gbp(10_00)));
        var paused = merchant.subscribe(monthly(gbp(100_00)));
        merchant.travelTo("2027-02-15");
        assertThat(lastMonths(2, "GBP", RECURRING)).containsExactly(110_00L, 111_00L);
        cancelled.cancel().ok();
        assertThat(lastMonths(2, "GBP", RECURRING)).containsExactly(110_00L, 101_00L);
        merchant.travelTo("2027-03-01");
        paused.pause().ok();
        merchant.travelTo("2027-05-01");
        paused.resume().ok();

        assertThat(lastMonths(6, "GBP", RECURRING)).containsExactly(0L, 110_00L, 101_00L, 2_00L, 0L, 100_00L);
    }

    @Story
    void moneyCountsInTheMonthItMoved() {
        var subscription = merchant.subscribe(monthly(gbp(10_00)).with(calls(5)));
        subscription.use("2027-01-11", 100);
        subscription.cardDeclines();
        merchant.travelTo("2027-03-01");
        assertThat(lastMonths(3, "GBP", "collected")).containsExactly(10_00L, 0L, 0L);

        subscription.lastOrder().pay(Cards.VISA);
        subscription.setupOrder().refund(3_00).ok();
        assertThat(lastMonths(3, "GBP", "collected")).containsExactly(10_00L, 0L, 15_00L);
        assertThat(lastMonths(3, "GBP", "refunded")).containsExactly(0L, 0L, 3_00L);
        assertThat(Visitor.signedInAs(merchant).read("/")).contains("£22.00", "£12.00 this month");
    }

    @Story
    void theSummaryCountsStatesAndWhatNeedsAttention() {
        var variation = merchant.variation(monthly(gbp(10_00)));
        var leaving = merchant.subscribe(variation);
        merchant.subscribe(variation).cardDeclines();
        merchant.subscribe(variation).cardDeclines();
        merchant.travelTo("2027-02-10");
        leaving.cancelAtCycleEnd().ok();
        merchant.signUp(variation);
        Merchant.at("2027-01-10").subscribe(monthly(gbp(10_00)));

        var summary = merchant.get("/api/reports/summary").ok();
        assertThat(summary.list("subscriptions"))
                .extracting(each -> each.text("state") + " " + each.number("count"))
                .containsExactly("pending 1", "active 1", "overdue 2", "paused 0", "cancelled 0", "finished 0");
        assertThat(summary.number("scheduled_cancellations")).isEqualTo(1);
        assertThat(summary.list("unpaid_orders"))
                .extracting(each -> each.number("count"), each -> each.number("amount"))
                .containsExactly(tuple(3L, 30_00L));
        assertThat(found("cancels_at_cycle_end=true")).containsExactly(leaving.id());
    }

    @Story
    void theNextThingDueIsAnEndACutoffOrARetry() {
        assertThat(merchant.get("/api/reports/next-due").ok().has("due_at")).isFalse();
        merchant.subscribe(monthly(gbp(10_00)).with(calls(5))).cardDeclines();
        for (var due : List.of("2027-02-10T00:00:00Z", "2027-02-10T12:00:00Z", "2027-02-11T12:00:00Z")) {
            assertThat(merchant.get("/api/reports/next-due").ok().instant("due_at"))
                    .isEqualTo(Instant.parse(due));
            merchant.travelTo(due);
        }
    }

    @Story
    void subscriptionsAreFoundByCustomerReferenceOrId() {
        var variation = merchant.variation(monthly(gbp(10_00)));
        var customer = merchant.post(
                        "/api/customers", Json.object("email", "pay@bakery.example.com", "full_name", "100% Sample"))
                .ok()
                .id();
        var first = merchant.subscribe(variation, "customer_id", customer);
        var second = merchant.signUp(variation, "customer_id", customer);
        var other = merchant.subscribe(variation, "external_reference", "contract-7");

        assertThat(found("search=BAKERY&limit=1")).containsExactly(second.id(), first.id());
        assertThat(found("search=0%25&state=active")).containsExactly(first.id());
        assertThat(found("search=contract-7")).containsExactly(other.id());
        assertThat(found("search=" + other.id())).containsExactly(other.id());
        assertThat(found("search=_")).isEmpty();
        assertThat(Merchant.at("2027-01-10").all("/api/reports/subscriptions?search=" + other.id(), "subscriptions"))
                .isEmpty();
        merchant.get("/api/reports/subscriptions?state=lapsed").expectInvalid("state");
    }

    private List<String> found(String query) {
        return merchant.all("/api/reports/subscriptions?" + query, "subscriptions").stream()
                .map(Json::id)
                .toList();
    }

    private List<Long> lastMonths(int count, String currency, String figure) {
        var months = merchant.get("/api/reports/revenue").ok().list("currencies").stream()
                .filter(each -> each.text("currency").equals(currency))
                .findFirst()
                .orElseThrow()
                .list("months");
        assertThat(months).hasSize(12);
        assertThat(merchant.now().toString()).startsWith(months.get(11).text("month") + "-");
        return months.stream()
                .skip(12L - count)
                .map(month -> month.number(figure))
                .toList();
    }
}
