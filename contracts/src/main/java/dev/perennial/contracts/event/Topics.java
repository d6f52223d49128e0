package dev.perennial.contracts.event;

public final class Topics {
    /** Compacted. Private to the services, as it carries key hashes and encrypted secrets. */
    public static final String MERCHANTS = "perennial.merchants";

    /** Compacted. */
    public static final String PLANS = "perennial.plans";

    public static final String SUBSCRIPTIONS = "perennial.subscriptions";
    public static final String CYCLES = "perennial.cycles";

    private Topics() {}
}
