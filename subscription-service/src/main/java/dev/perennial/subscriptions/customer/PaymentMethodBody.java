package dev.perennial.subscriptions.customer;

import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

public record PaymentMethodBody(
        UUID id,
        String type,
        String savedFor,
        Instant createdAt,
        @Nullable String lastFour,
        @Nullable Integer expiryMonth,
        @Nullable Integer expiryYear,
        @Nullable String brand) {}
