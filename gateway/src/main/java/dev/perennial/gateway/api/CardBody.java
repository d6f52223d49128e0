package dev.perennial.gateway.api;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonAlias;
import dev.perennial.gateway.text.Words;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A saved card, or the one a payment was made with, which the API spells another way. */
public record CardBody(
        @Nullable UUID id,
        @JsonAlias("card_brand") @Nullable String brand,
        @JsonAlias("card_last_four") @Nullable String lastFour,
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
