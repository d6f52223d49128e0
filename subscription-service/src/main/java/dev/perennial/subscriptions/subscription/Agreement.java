package dev.perennial.subscriptions.subscription;

import dev.perennial.contracts.time.TrialDuration;
import java.time.Instant;
import java.util.Currency;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What is fixed when a subscription is created. */
public record Agreement(
        UUID id,
        UUID merchantId,
        UUID customerId,
        PaymentMethodType paymentMethodType,
        Currency currency,
        @Nullable TrialDuration trialDuration,
        UUID setupOrderId,
        @Nullable String redirectUrl,
        Instant createdAt) {
    public enum PaymentMethodType {
        AUTOMATIC,
        MANUAL
    }

    public boolean manual() {
        return paymentMethodType == PaymentMethodType.MANUAL;
    }
}
