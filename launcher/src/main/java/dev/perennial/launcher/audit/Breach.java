package dev.perennial.launcher.audit;

import java.util.UUID;

/** An invariant that does not hold for a subscription, a merchant or a service. */
public record Breach(Invariant invariant, String subject, String problem) {
    static Breach of(Invariant invariant, UUID subscriptionId, String problem) {
        return new Breach(invariant, "subscription " + subscriptionId, problem);
    }

    @Override
    public String toString() {
        return invariant + ", " + subject + ": " + problem;
    }
}
