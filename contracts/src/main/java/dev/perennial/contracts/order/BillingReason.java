package dev.perennial.contracts.order;

public enum BillingReason {
    CYCLE_BILLING,
    FINAL_SETTLEMENT,
    /** An order for nothing, whose checkout replaces the card. */
    SETUP_INTENT
}
