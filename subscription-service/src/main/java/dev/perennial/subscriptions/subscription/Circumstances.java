package dev.perennial.subscriptions.subscription;

import dev.perennial.contracts.merchant.MerchantClock;
import dev.perennial.contracts.merchant.Settings;
import dev.perennial.contracts.time.Instants;
import dev.perennial.subscriptions.order.Chargeable;
import dev.perennial.subscriptions.plan.Offer;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * What the rules need from outside a subscription.
 *
 * @param offers by variation id
 * @param tokens ids that cannot be guessed
 */
public record Circumstances(
        Settings settings,
        MerchantClock clock,
        Chargeable chargeable,
        Function<UUID, Offer> offers,
        Supplier<UUID> ids,
        Supplier<UUID> tokens) {
    Offer offer(UUID variationId) {
        return offers.apply(variationId);
    }

    /** How much real time has passed since something was due. A jump of a sandbox clock is none. */
    Duration lateness(Instant due, Instant now) {
        return clock.running() ? Duration.between(Instants.later(due, clock.setTo()), now) : Duration.ZERO;
    }
}
