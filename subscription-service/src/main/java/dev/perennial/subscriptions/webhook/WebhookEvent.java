package dev.perennial.subscriptions.webhook;

import java.util.Arrays;
import java.util.List;

/** The names that a webhook can listen to. Those that {@link Notice#of} never gives are accepted, and never sent. */
enum WebhookEvent {
    SUBSCRIPTION_INITIATED,
    SUBSCRIPTION_OVERDUE,
    SUBSCRIPTION_CANCELLED,
    SUBSCRIPTION_FINISHED,
    ORDER_COMPLETED,
    ORDER_CANCELLED,
    ORDER_PAYMENT_DECLINED,
    ORDER_PAYMENT_FAILED,
    ORDER_AUTHORISED,
    ORDER_FAILED,
    ORDER_INCREMENTAL_AUTHORISATION_AUTHORISED,
    ORDER_INCREMENTAL_AUTHORISATION_DECLINED,
    ORDER_INCREMENTAL_AUTHORISATION_FAILED,
    ORDER_PAYMENT_AUTHENTICATION_CHALLENGED,
    ORDER_PAYMENT_AUTHENTICATED,
    ORDER_PAYMENT_AUTHORISATION_STARTED,
    PAYOUT_INITIATED,
    PAYOUT_COMPLETED,
    PAYOUT_FAILED,
    DISPUTE_ACTION_REQUIRED,
    DISPUTE_UNDER_REVIEW,
    DISPUTE_WON,
    DISPUTE_LOST;

    static List<String> names() {
        return Arrays.stream(values()).map(WebhookEvent::name).toList();
    }

    boolean aboutSubscription() {
        return name().startsWith("SUBSCRIPTION_");
    }
}
