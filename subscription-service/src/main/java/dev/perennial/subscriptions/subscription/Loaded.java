package dev.perennial.subscriptions.subscription;

import dev.perennial.contracts.merchant.Merchant;
import dev.perennial.subscriptions.plan.Offer;
import java.time.Instant;
import java.util.Map;
import java.util.UUID;

/**
 * A subscription, as one transaction has it.
 *
 * @param offers those that its rules can ask for; a plan change adds its own
 * @param document as it was read; empty for a new subscription
 */
public record Loaded(Life life, Merchant merchant, Map<UUID, Offer> offers, String document, Instant merchantTime) {
    public Subscription subscription() {
        return life.subscription();
    }

    public Agreement agreement() {
        return life.subscription().agreement();
    }

    public Instant now() {
        return life.now(merchantTime);
    }
}
