package dev.perennial.subscriptions.webhook;

import static java.util.Objects.requireNonNull;

import dev.perennial.contracts.event.SubscriptionEvent;
import dev.perennial.subscriptions.payment.Outcome;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What a webhook tells: an event, the subscription or order it happened to, and the merchant's reference for that. */
record Notice(WebhookEvent event, UUID subjectId, @Nullable String reference) {
    /** An order's reference is not in its events, and is left for the store to add. */
    static Optional<Notice> of(String type, SubscriptionEvent data) {
        return switch (type) {
            case SubscriptionEvent.CREATED -> ofSubscription(WebhookEvent.SUBSCRIPTION_INITIATED, data);
            case SubscriptionEvent.OVERDUE -> ofSubscription(WebhookEvent.SUBSCRIPTION_OVERDUE, data);
            case SubscriptionEvent.CANCELLED -> ofSubscription(WebhookEvent.SUBSCRIPTION_CANCELLED, data);
            case SubscriptionEvent.FINISHED -> ofSubscription(WebhookEvent.SUBSCRIPTION_FINISHED, data);
            case SubscriptionEvent.ORDER_COMPLETED -> ofOrder(WebhookEvent.ORDER_COMPLETED, data);
            case SubscriptionEvent.ORDER_CANCELLED -> ofOrder(WebhookEvent.ORDER_CANCELLED, data);
            case SubscriptionEvent.ORDER_DECLINED ->
                ofOrder(
                        Outcome.TECHNICAL_ERROR.equals(
                                        requireNonNull(data.order()).declineReason())
                                ? WebhookEvent.ORDER_PAYMENT_FAILED
                                : WebhookEvent.ORDER_PAYMENT_DECLINED,
                        data);
            case SubscriptionEvent.ORDER_REFUNDED ->
                Optional.of(new Notice(
                        WebhookEvent.ORDER_COMPLETED,
                        requireNonNull(data.refund()).id(),
                        null));
            default -> Optional.empty();
        };
    }

    record Payload(
            String event,
            @Nullable UUID subscriptionId,
            @Nullable String externalReference,
            @Nullable UUID orderId,
            @Nullable String merchantOrderExtRef) {}

    Payload payload() {
        return event.aboutSubscription()
                ? new Payload(event.name(), subjectId, reference, null, null)
                : new Payload(event.name(), null, null, subjectId, reference);
    }

    private static Optional<Notice> ofSubscription(WebhookEvent event, SubscriptionEvent data) {
        return Optional.of(new Notice(event, data.subscriptionId(), data.externalReference()));
    }

    private static Optional<Notice> ofOrder(WebhookEvent event, SubscriptionEvent data) {
        return Optional.of(new Notice(event, requireNonNull(data.order()).id(), null));
    }
}
