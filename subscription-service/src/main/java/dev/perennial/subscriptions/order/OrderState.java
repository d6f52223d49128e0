package dev.perennial.subscriptions.order;

/** Only a refund is ever processing or failed. */
public enum OrderState {
    PENDING,
    PROCESSING,
    COMPLETED,
    CANCELLED,
    FAILED
}
