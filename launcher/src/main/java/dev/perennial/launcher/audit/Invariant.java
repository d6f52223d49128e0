package dev.perennial.launcher.audit;

/** What the audit holds the databases to. docs/guarantees.md states them, under these numbers. */
public enum Invariant {
    CYCLES("1 (cycles)"),
    FEES("2 (fees)"),
    USAGE("3 (usage)"),
    ORDERS("4 (orders)"),
    AT_REST("5 (at rest)");

    private final String label;

    Invariant(String label) {
        this.label = label;
    }

    @Override
    public String toString() {
        return "Invariant " + label;
    }
}
