package dev.perennial.subscriptions.customer;

import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Payment methods are absent from a new customer and from a list. */
public record CustomerBody(
        UUID id,
        @Nullable String fullName,
        String email,
        @Nullable String phone,
        @Nullable String dateOfBirth,
        Instant createdAt,
        Instant updatedAt,
        @Nullable List<PaymentMethodBody> paymentMethods) {
    static CustomerBody of(CustomerEntity customer, @Nullable List<PaymentMethodBody> paymentMethods) {
        var details = customer.details();
        return new CustomerBody(
                customer.id,
                details.fullName(),
                details.email(),
                details.phone(),
                Objects.toString(details.dateOfBirth(), null),
                customer.createdAt,
                customer.updatedAt,
                paymentMethods);
    }
}
