package dev.perennial.gateway.api;

import static java.util.Objects.requireNonNullElse;

import dev.perennial.gateway.text.Words;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A saved card, or the one a payment was made with. */
public record CardBody(
        @Nullable UUID id,
        @Nullable String brand,
        @Nullable String lastFour,
        @Nullable Integer expiryMonth,
        @Nullable Integer expiryYear) {
    record All(List<CardBody> paymentMethods) {}

    public String display() {
        return Words.capitalised(requireNonNullElse(brand, "card")) + (lastFour == null ? "" : " ending " + lastFour);
    }

    public String expiry() {
        return expiryMonth == null || expiryYear == null ? "" : "Expires " + expiryMonth + "/" + expiryYear;
    }
}
