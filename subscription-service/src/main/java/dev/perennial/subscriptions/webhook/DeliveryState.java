package dev.perennial.subscriptions.webhook;

enum DeliveryState {
    PENDING,
    DELIVERED,
    FAILED
}
