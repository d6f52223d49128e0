package dev.perennial.system.dashboard;

import static dev.perennial.system.story.Plans.calls;
import static dev.perennial.system.story.Plans.gbp;
import static dev.perennial.system.story.Plans.money;
import static dev.perennial.system.story.Plans.monthly;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpServer;
import dev.perennial.system.story.Json;
import dev.perennial.system.story.Merchant;
import dev.perennial.system.story.Story;
import dev.perennial.system.story.Subscription;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** The dashboard's pages and forms, with no scripts running. */
class PagesTest {
    private final Merchant merchant = Merchant.at("2027-03-01");
    private final Visitor staff = Visitor.signedInAs(merchant);

    @Story
    void aNewMerchantSeesEmptyStates() {
        Map.of(
                        "/",
                        "No revenue yet",
                        "/dashboard/subscriptions",
                        "No subscriptions yet",
                        "/dashboard/customers",
                        "No customers yet",
                        "/dashboard/orders",
                        "No orders here",
                        "/dashboard/plans",
                        "No plans yet",
                        "/dashboard/webhooks",
                        "No endpoints yet")
                .forEach((path, words) -> assertThat(staff.read(path)).contains(words));
    }

    @Story
    void whatIsNotThereOrNotTheirsIsAnErrorPage() {
        var theirs = Merchant.at("2027-03-01").subscribe(monthly(gbp(10_00)));
        for (var path : List.of(
                "subscriptions/" + theirs.id(),
                "orders/" + theirs.setupOrder().id(),
                "customers/" + theirs.customerId(),
                "plans/nonsense",
                "nowhere")) {
            var page = staff.get("/dashboard/" + path);
            assertThat(page.statusCode()).as(path).isEqualTo(404);
            assertThat(page.body()).contains("There is nothing here");
        }
        assertThat(staff.get("/dashboard/subscriptions?page=nonsense").statusCode())
                .isEqualTo(400);
    }

    @Story
    void aSubscriptionHasAPageInEveryState() {
        var variation = merchant.variation(monthly(gbp(10_00)).with(calls(5)));
        var finished = merchant.subscribe(monthly(gbp(10_00)).times(1));
        var overdue = merchant.subscribe(variation);
        var paused = merchant.subscribe(variation);
        var cancelled = merchant.subscribe(variation);
        var expired = merchant.signUp(variation);
        overdue.cardDeclines();
        paused.pause().ok();
        cancelled.cancel().ok();
        merchant.travelTo("2027-04-03");
        var trial = merchant.subscribe(monthly(gbp(10_00)).with(calls(5)).trial("P7D"));

        Map.of(
                        finished,
                        "Finished",
                        overdue,
                        "Retry of £10.00 declined",
                        paused,
                        "waits for a resume",
                        cancelled,
                        "Cancelled",
                        expired,
                        "Cancelled",
                        trial,
                        "Free in the trial",
                        merchant.signUp(variation),
                        "The subscription starts then")
                .forEach((subscription, words) ->
                        assertThat(staff.read(page(subscription))).contains(words));
    }

    @Story
    void eachActionStatesItsEffectAndThenHasIt() {
        var subscription = merchant.subscribe(monthly(gbp(10_00)));
        var dearer = merchant.variation(monthly(gbp(20_00)));
        assertThat(staff.read(page(subscription) + "/pause")).contains("runs on until 1 Apr 2027, 00:00");

        act(subscription, "pause", Map.of());
        assertThat(subscription.state()).isEqualTo("paused");
        act(subscription, "resume", Map.of());
        act(subscription, "change-renewal-date", Map.of("date", "2027-04-10T00:00"));
        assertThat(subscription.cycleEnds()).containsExactly(Instant.parse("2027-04-10T00:00:00Z"));
        act(subscription, "change-plan", Map.of("variation", dearer));
        assertThat(staff.read(page(subscription)))
                .contains("The next cycle is on <strong>Sample plan: £20.00 every month");
        act(subscription, "cancel", Map.of("when", "at_cycle_end"));
        assertThat(subscription.read().text("scheduled_action.type")).isEqualTo("cancel");
        act(subscription, "withdraw", Map.of());
        assertThat(subscription.read().has("scheduled_action")).isFalse();
        act(subscription, "replace-card", Map.of());
        assertThat(subscription.lastOrder().billingReason()).isEqualTo("setup_intent");
        act(subscription, "cancel", Map.of("when", "now"));
        assertThat(subscription.state()).isEqualTo("cancelled");
    }

    @Story
    void aRefundIsReadInMajorUnitsQuestionedIfUnclearAndMadeOnce() {
        var order = merchant.subscribe(monthly(gbp(2000_00))).setupOrder();
        var refund = "/dashboard/orders/" + order.id() + "/refund";
        assertThat(staff.submit(refund, Map.of("amount", "1,250")).body())
                .contains("do you mean 1250 or 1.250?", "value=\"1,250\"");

        var twice = Map.of("amount", "12.50", "once", "sameform");
        assertThat(List.of(staff.submit(refund, twice), staff.submit(refund, twice)))
                .allMatch(answer -> answer.statusCode() == 303);
        assertThat(order.read().json().number("refunded_amount")).isEqualTo(12_50);
    }

    @Story
    void aCustomerIsAddedSubscribedMarkedPaidAndGivenAReceipt() {
        var variation = merchant.variation(monthly(money(1935, "JPY")));
        staff.submit("/dashboard/customers/new", Map.of("email", "accounts@example.com", "name", "Sample Ltd"));
        staff.submit(
                "/dashboard/subscriptions/new",
                Map.of("email", "Accounts@example.com", "variation", variation, "payment", "manual"));
        var order = "/dashboard/orders/"
                + merchant.all("/api/orders", "orders").get(0).id();
        assertThat(staff.get(order + "/receipt").statusCode()).isEqualTo(422);

        staff.submit(order + "/mark-paid", Map.of("reference", "Transfer 17"));
        assertThat(merchant.all("/api/subscriptions", "subscriptions"))
                .extracting(each -> each.text("state"))
                .containsExactly("active");
        assertThat(staff.read(order + "/receipt")).contains("¥1,935 paid", "accounts@example.com", "Transfer 17");
    }

    @Story
    void anExportHoldsEveryRowAndNoFormula() {
        var customer = merchant.post("/api/customers", Json.object("email", "a@example.com", "full_name", "=1+1"))
                .ok()
                .id();
        var subscription = merchant.subscribe(
                monthly(gbp(10_00)).with(calls(5)).named("@plan"),
                "customer_id",
                customer,
                "external_reference",
                "-2+3");
        var records = IntStream.range(0, 501)
                .mapToObj(i -> subscription
                        .usage("2027-03-02", "0.00000000000000000001", "calls")
                        .with("idempotency_key", "k" + i))
                .toList();
        merchant.post("/api/subscription-usages/batch", Json.object("usages", records))
                .ok();

        assertThat(staff.read("/dashboard/exports/subscriptions.csv"))
                .contains("\"'=1+1\"", "\"'@plan\"", "\"'-2+3\"", "\"10.00\",\"GBP\"");
        assertThat(staff.read("/dashboard/exports/subscriptions.csv?state=paused"))
                .hasLineCount(1);
        assertThat(staff.read("/dashboard/exports/orders.csv"))
                .hasLineCount(2)
                .contains("\"'=1+1\"", subscription.setupOrder().id());
        assertThat(staff.read("/dashboard/exports/usage.csv?from=2027-03-02&to=2027-03-02")
                        .lines()
                        .skip(1))
                .hasSize(501)
                .doesNotHaveDuplicates()
                .allMatch(line -> line.contains("\"0.00000000000000000001\""));
        assertThat(staff.read("/dashboard/exports/usage.csv?to=2027-03-01")).hasLineCount(1);
    }

    @Story
    void aFailingEndpointNeedsAttentionAndItsDeliveryCanBeResent() throws IOException {
        var status = new AtomicInteger(500);
        var receiver = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        receiver.createContext("/", exchange -> {
            exchange.sendResponseHeaders(status.get(), -1);
            exchange.close();
        });
        receiver.start();
        try {
            var url = "http://127.0.0.1:" + receiver.getAddress().getPort() + "/events";
            var page = staff.submit("/dashboard/webhooks/new", Map.of("url", url, "events", "ORDER_COMPLETED"))
                    .headers()
                    .firstValue("Location")
                    .orElseThrow();
            merchant.subscribe(monthly(gbp(10_00)));
            await().atMost(Duration.ofMinutes(1))
                    .untilAsserted(() -> assertThat(staff.read(page)).contains("Retrying", "HTTP 500"));
            assertThat(staff.read("/")).contains("Failing webhook endpoints");

            status.set(204);
            var delivery = merchant.all(page.replace("/dashboard", "/api") + "/deliveries", "deliveries")
                    .get(0)
                    .id();
            assertThat(staff.post(page + "/deliveries/" + delivery + "/resend", Map.of("csrf", staff.csrfOn(page)))
                            .statusCode())
                    .isEqualTo(303);
            await().atMost(Duration.ofMinutes(1))
                    .untilAsserted(() -> assertThat(staff.read(page)).contains("HTTP 204"));
            assertThat(staff.read("/")).doesNotContain("Failing webhook endpoints");

            var secret = staff.read(page + "/secret").replaceAll("(?s).*(wsk_\\w+).*", "$1");
            staff.submit(page + "/rotate", Map.of("overlap", ""));
            assertThat(staff.read(page + "/secret")).contains("wsk_").doesNotContain(secret);
            staff.submit(page + "/delete", Map.of());
            assertThat(staff.get(page).statusCode()).isEqualTo(404);
        } finally {
            receiver.stop(0);
        }
    }

    private static String page(Subscription subscription) {
        return "/dashboard/subscriptions/" + subscription.id();
    }

    private void act(Subscription subscription, String action, Map<String, String> fields) {
        var answer = staff.submit(page(subscription) + "/" + action, fields);
        assertThat(answer.statusCode()).as("%s: %s", action, answer.body()).isEqualTo(303);
    }
}
