package dev.perennial.subscriptions.customer;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What a merchant may see and change of a saved card. Paying for an order inserts it. */
@Entity
@Table(name = "payment_methods")
class PaymentMethodEntity {
    static final String FOR_MERCHANT = "merchant";
    static final String FOR_CUSTOMER = "customer";

    @Id
    UUID id;

    UUID merchantId;
    UUID customerId;
    boolean usable;
    String savedFor;

    @Nullable
    String brand;

    @Nullable
    String lastFour;

    @Nullable
    Integer expiryMonth;

    @Nullable
    Integer expiryYear;

    Instant createdAt;

    @Column(insertable = false, updatable = false)
    long seq;

    PaymentMethodBody body() {
        return new PaymentMethodBody(id, "card", savedFor, createdAt, lastFour, expiryMonth, expiryYear, brand);
    }
}
