package dev.perennial.subscriptions.subscription;

import dev.perennial.contracts.cycle.SubscriptionState;
import dev.perennial.contracts.time.TrialDuration;
import dev.perennial.subscriptions.order.CheckoutLinks;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A subscription as the API shows it. */
public record SubscriptionBody(
        UUID id,
        @Nullable String externalReference,
        SubscriptionState state,
        UUID customerId,
        UUID planId,
        UUID planVariationId,
        Agreement.PaymentMethodType paymentMethodType,
        @Nullable UUID paymentMethodId,
        Instant createdAt,
        Instant updatedAt,
        @Nullable Instant startDate,
        @Nullable Instant endedAt,
        UUID currentCycleId,
        @Nullable TrialDuration trialDuration,
        @Nullable Instant trialEndDate,
        UUID setupOrderId,
        @Nullable String setupOrderCheckoutUrl,
        @Nullable ScheduledAction scheduledAction) {
    static SubscriptionBody of(Subscription subscription, CheckoutLinks links) {
        var agreement = subscription.agreement;
        var checkout = subscription
                .order(agreement.setupOrderId())
                .filter(order -> subscription.state == SubscriptionState.PENDING)
                .map(order -> links.of(order.token()));
        return new SubscriptionBody(
                agreement.id(),
                subscription.externalReference,
                subscription.state,
                agreement.customerId(),
                subscription.planId,
                subscription.current().variationId,
                agreement.paymentMethodType(),
                subscription.paymentMethodId,
                agreement.createdAt(),
                subscription.updatedAt,
                subscription.startDate,
                subscription.endedAt,
                subscription.current().id,
                agreement.trialDuration(),
                subscription.trialEndDate,
                agreement.setupOrderId(),
                checkout.orElse(null),
                subscription.scheduledAction);
    }
}
