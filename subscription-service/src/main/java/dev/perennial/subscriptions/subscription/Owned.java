package dev.perennial.subscriptions.subscription;

/** An order or a charge, with the subscription that it belongs to. */
public record Owned<T>(Agreement agreement, T item) {}
