package dev.perennial.subscriptions.order;

import dev.perennial.contracts.order.BillingReason;
import dev.perennial.contracts.order.Line;
import dev.perennial.platform.data.sql.Row;
import dev.perennial.platform.web.Json;
import dev.perennial.subscriptions.payment.PaymentBody;
import java.math.BigInteger;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** An order as the API shows it. */
public record OrderBody(
        UUID id,
        @Nullable UUID token,
        String type,
        OrderState state,
        Instant createdAt,
        Instant updatedAt,
        @Nullable Instant completedAt,
        @Nullable String description,
        String captureMode,
        String enforceChallenge,
        BigInteger amount,
        BigInteger outstandingAmount,
        BigInteger refundedAmount,
        Currency currency,
        Buyer customer,
        List<PaymentBody> payments,
        @Nullable List<LineItem> lineItems,
        @Nullable String checkoutUrl,
        @Nullable String redirectUrl,
        @Nullable UUID relatedOrderId,
        @Nullable MerchantOrderData merchantOrderData,
        @Nullable Map<String, String> metadata,
        @Nullable SubscriptionData subscriptionData,
        ChannelData channelData,
        @Nullable Boolean held,
        @Nullable Instant nextRetryAt,
        @Nullable Instant paymentDueAt,
        @Nullable String paymentReference) {
    public record Buyer(
            UUID id,
            @Nullable String email,
            @Nullable String fullName,
            @Nullable String phone) {}

    public record MerchantOrderData(String reference) {}

    public record SubscriptionData(
            UUID subscriptionId,
            BillingReason billingReason,
            @Nullable UUID activeCycleId,
            @Nullable UUID settledCycleId) {}

    public record ChannelData(UUID subscriptionId, @Nullable UUID subscriptionCycleId) {}

    /** From a row of orders joined to its customer. */
    static OrderBody of(Row row, List<PaymentBody> payments, CheckoutLinks links) {
        var state = row.constant("state", OrderState.class);
        var amount = row.money("amount");
        var token = row.orNull("token", Row::id);
        var lines = LineItem.of(Json.readList(row.text("lines"), Line.class));
        var activeCycle = row.orNull("active_cycle_id", Row::id);
        var settledCycle = row.orNull("settled_cycle_id", Row::id);
        return new OrderBody(
                row.id("id"),
                token,
                row.text("type"),
                state,
                row.time("created_at"),
                row.time("updated_at"),
                row.orNull("completed_at", Row::time),
                row.orNull("description", Row::text),
                "automatic",
                "automatic",
                amount.amount(),
                state == OrderState.PENDING || state == OrderState.PROCESSING ? amount.amount() : BigInteger.ZERO,
                row.money("refunded_amount").amount(),
                amount.currency(),
                new Buyer(
                        row.id("customer_id"),
                        row.orNull("email", Row::text),
                        row.orNull("full_name", Row::text),
                        row.orNull("phone", Row::text)),
                payments,
                lines.isEmpty() ? null : lines,
                token == null ? null : links.of(token),
                row.orNull("redirect_url", Row::text),
                row.orNull("related_order_id", Row::id),
                row.has("reference") ? new MerchantOrderData(row.text("reference")) : null,
                row.has("metadata") ? Json.readMap(row.text("metadata"), String.class) : null,
                row.has("billing_reason")
                        ? new SubscriptionData(
                                row.id("subscription_id"),
                                row.constant("billing_reason", BillingReason.class),
                                activeCycle,
                                settledCycle)
                        : null,
                new ChannelData(row.id("subscription_id"), activeCycle == null ? settledCycle : activeCycle),
                row.bool("held") ? true : null,
                row.orNull("next_retry_at", Row::time),
                row.orNull("pay_by", Row::time),
                row.orNull("payment_reference", Row::text));
    }
}
