package dev.perennial.contracts.event;

import dev.perennial.contracts.cycle.Schedule;
import dev.perennial.contracts.cycle.SubscriptionState;
import dev.perennial.contracts.money.Money;
import dev.perennial.contracts.order.BillingReason;
import dev.perennial.contracts.order.Line;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The data of an event on {@link Topics#SUBSCRIPTIONS}.
 *
 * @param schedule on every subscription event, and on an order's creation if it bills a cycle
 * @param order on order events, but for a refund
 * @param refund on {@link #ORDER_REFUNDED}
 */
public record SubscriptionEvent(
        UUID subscriptionId,
        UUID customerId,
        SubscriptionState state,
        UUID planId,
        UUID planVariationId,
        @Nullable String externalReference,
        @Nullable Schedule schedule,
        @Nullable OrderSummary order,
        @Nullable Refund refund) {

    public static final String CREATED = "subscription.created";
    public static final String ACTIVATED = "subscription.activated";
    public static final String RENEWED = "subscription.renewed";
    public static final String CHANGED = "subscription.changed";
    public static final String OVERDUE = "subscription.overdue";
    public static final String PAUSED = "subscription.paused";
    public static final String RESUMED = "subscription.resumed";
    public static final String CANCELLED = "subscription.cancelled";
    public static final String FINISHED = "subscription.finished";
    public static final String ORDER_CREATED = "order.created";
    public static final String ORDER_COMPLETED = "order.completed";
    public static final String ORDER_DECLINED = "order.declined";
    public static final String ORDER_CANCELLED = "order.cancelled";
    public static final String ORDER_REFUNDED = "order.refunded";

    /** Money that has gone back. {@code id} is the refund's own order, and {@code orderId} the one that was paid. */
    public record Refund(UUID id, UUID orderId, Money amount) {}

    public record OrderSummary(
            UUID id,
            BillingReason billingReason,
            Money total,
            List<Line> lines,
            @Nullable String declineReason) {}
}
