package dev.perennial.system.story;

import java.time.Instant;
import java.util.List;

/** An order as it was when read; {@link #read} looks again. */
public record Order(Merchant merchant, Json json) {
    public String id() {
        return json.id();
    }

    public String path() {
        return "/api/orders/" + id();
    }

    public Order read() {
        return merchant.order(id());
    }

    public String state() {
        return json.text("state");
    }

    public long amount() {
        return json.number("amount");
    }

    public Instant createdAt() {
        return json.instant("created_at");
    }

    public String billingReason() {
        return json.text("subscription_data.billing_reason");
    }

    public String checkoutUrl() {
        return json.text("checkout_url");
    }

    public List<Json> lines() {
        return json.list("line_items");
    }

    /** The totals of the lines that are not zero. */
    public List<Long> lineTotals() {
        return lines().stream()
                .map(line -> line.number("total_amount"))
                .filter(total -> total != 0)
                .toList();
    }

    public List<Json> payments() {
        return merchant.get(path() + "/payments").ok().elements();
    }

    /** Does what the checkout page does, and gives the order afterwards, paid or not. */
    public Order pay(String cardNumber) {
        return new Order(merchant, tryCard(cardNumber).expect(200));
    }

    public Answer tryCard(String cardNumber) {
        return merchant.post("/sandbox/orders/" + id() + "/pay", Json.object("card_number", cardNumber));
    }

    public Answer payWithSaved(String paymentMethodId) {
        var method = Json.object("type", "card", "id", paymentMethodId, "initiator", "merchant");
        return merchant.post(path() + "/payments", Json.object("saved_payment_method", method));
    }

    public Answer refund(long amount) {
        return merchant.post(path() + "/refund", Json.object("amount", amount, "currency", json.text("currency")));
    }

    public Answer markPaid(String reference) {
        return merchant.post(path() + "/mark-paid", Json.object("reference", reference));
    }

    @Override
    public String toString() {
        return json.toString();
    }
}
