package dev.perennial.system.story;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.UUID;

/** A subscription as its merchant sees it. Every reading but {@code created} is a fresh request. */
public record Subscription(Merchant merchant, Json created) {
    public String id() {
        return created.id();
    }

    public String path() {
        return "/api/subscriptions/" + id();
    }

    public String customerId() {
        return created.text("customer_id");
    }

    public Json read() {
        return merchant.get(path()).ok();
    }

    public String state() {
        return read().text("state");
    }

    public String paymentMethodId() {
        return read().text("payment_method_id");
    }

    public Answer cancel() {
        return merchant.post(path() + "/cancel");
    }

    public Answer cancelAtCycleEnd() {
        return merchant.post(path() + "/cancel", Json.object("scheduled", "at_cycle_end"));
    }

    public Answer pause() {
        return merchant.post(path() + "/pause");
    }

    public Answer resume() {
        return merchant.post(path() + "/resume");
    }

    public Answer changePlan(Plans.Draft plan) {
        return changePlan(merchant.variation(plan));
    }

    public Answer changePlan(String variationId, Object... fields) {
        var body = Json.object("plan_variation_id", variationId, "scheduled", "at_cycle_end");
        return merchant.post(path() + "/change-plan", body.with(fields));
    }

    public Answer moveRenewalTo(String time) {
        return merchant.post(path() + "/change-renewal-date", Json.object("renewal_date", Times.time(time)));
    }

    public Answer withdrawScheduledAction() {
        return merchant.delete(path() + "/scheduled-action");
    }

    public Answer upcomingOrder() {
        return merchant.get(path() + "/upcoming-order");
    }

    /** Reports usage of {@link Plans#CALLS}, which must be accepted, and gives the record. */
    public Json use(String time, Object quantity) {
        return use(time, quantity, Plans.CALLS);
    }

    public Json use(String time, Object quantity, String code) {
        return report(time, quantity, code).expect(201);
    }

    /** Like {@link #use}, but any answer will do. */
    public Answer report(String time, Object quantity) {
        return report(time, quantity, Plans.CALLS);
    }

    public Answer report(String time, Object quantity, String code) {
        return merchant.keyed(UUID.randomUUID().toString())
                .post("/api/subscription-usages", usage(time, quantity, code));
    }

    /** The body of a usage report. The quantity is a number, or a decimal as text. */
    public Json usage(String time, Object quantity, String code) {
        return Json.object(
                "subscription_id",
                id(),
                "subscription_item_code",
                code,
                "usage_date",
                Times.time(time),
                "quantity",
                new BigDecimal(quantity.toString()));
    }

    public List<Json> usages() {
        return merchant.all("/api/subscription-usages?subscription_id=" + id(), "subscription_usages");
    }

    /** Oldest first. */
    public List<Json> cycles() {
        return oldestFirst(merchant.all(path() + "/cycles", "cycles"));
    }

    public Json cycle(int number) {
        var cycles = cycles();
        assertThat(cycles).as("the cycles").hasSizeGreaterThanOrEqualTo(number);
        return cycles.get(number - 1);
    }

    public List<Instant> cycleStarts() {
        return cycles().stream().map(cycle -> cycle.instant("start_date")).toList();
    }

    public List<Instant> cycleEnds() {
        return cycles().stream().map(cycle -> cycle.instant("end_date")).toList();
    }

    public Order setupOrder() {
        return merchant.order(created.text("setup_order_id"));
    }

    /** The order that holds a cycle's fee. */
    public Order feeOrder(int cycleNumber) {
        return merchant.order(cycle(cycleNumber).text("order_id"));
    }

    /** The order that holds a cycle's usage. */
    public Order usageOrder(int cycleNumber) {
        return merchant.order(cycle(cycleNumber).text("post_billing_order_id"));
    }

    /** Oldest first, as the list of orders shows them. */
    public List<Order> orders() {
        return oldestFirst(merchant.all("/api/orders?subscription_id=" + id(), "orders")).stream()
                .map(order -> new Order(merchant, order))
                .toList();
    }

    /** Each order's amount and state, oldest first: "1000 completed". */
    public List<String> bills() {
        return orders().stream()
                .map(order -> order.amount() + " " + order.state())
                .toList();
    }

    public Order lastOrder() {
        var orders = orders();
        return orders.get(orders.size() - 1).read();
    }

    public void cardDeclines() {
        cardOutcome("decline_reason", "insufficient_funds");
    }

    public void cardWorks() {
        cardOutcome("decline_reason", null);
    }

    /** Tells the sandbox provider how to treat later charges on this subscription's card. */
    public void cardOutcome(Object... fields) {
        merchant.post("/sandbox/payment-methods/" + paymentMethodId() + "/outcome", Json.object(fields))
                .expect(204);
    }

    private static List<Json> oldestFirst(List<Json> newestFirst) {
        var rows = new ArrayList<>(newestFirst);
        Collections.reverse(rows);
        return rows;
    }
}
