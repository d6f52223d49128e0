package dev.perennial.launcher.audit;

import java.util.Locale;

/** What the audit holds the databases to. docs/guarantees.md states them, in this order. */
public enum Invariant {
    CYCLES,
    FEES,
    USAGE,
    ORDERS,
    AT_REST;

    @Override
    public String toString() {
        return "Invariant " + (ordinal() + 1) + " ("
                + name().toLowerCase(Locale.ROOT).replace('_', ' ') + ")";
    }
}
