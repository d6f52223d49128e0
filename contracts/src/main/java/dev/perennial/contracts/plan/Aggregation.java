package dev.perennial.contracts.plan;

/** How a cycle's records of one item become the quantity that is priced. */
public enum Aggregation {
    SUM,
    MAX,
    LATEST
}
