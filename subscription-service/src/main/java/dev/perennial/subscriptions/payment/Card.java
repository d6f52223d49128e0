package dev.perennial.subscriptions.payment;

import org.jspecify.annotations.Nullable;

/**
 * A card that a provider holds. Perennial never has its number.
 *
 * @param reference the provider's id for the card
 * @param customerReference the provider's id for its owner, if it has one
 * @param brand visa, mastercard or american_express; none for any other
 */
public record Card(
        String provider,
        String reference,
        @Nullable String customerReference,
        @Nullable String brand,
        @Nullable String lastFour,
        @Nullable Integer expiryMonth,
        @Nullable Integer expiryYear) {}
