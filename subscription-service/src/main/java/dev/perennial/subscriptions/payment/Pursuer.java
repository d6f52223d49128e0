package dev.perennial.subscriptions.payment;

/** Who puts a new attempt to the provider. If the caller dies, the collector takes over when its lease runs out. */
public enum Pursuer {
    COLLECTOR,
    CALLER
}
