package dev.perennial.subscriptions.customer;

import static java.util.Objects.requireNonNull;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.time.LocalDate;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "customers")
class CustomerEntity {
    @Id
    UUID id;

    @Column(updatable = false)
    UUID merchantId;

    @Column(insertable = false, updatable = false)
    long seq;

    @Nullable
    String email;

    @Nullable
    String fullName;

    @Nullable
    String phone;

    @Nullable
    LocalDate dateOfBirth;

    @Nullable
    String searchText;

    @Column(updatable = false)
    Instant createdAt;

    Instant updatedAt;

    @Nullable
    Instant deletedAt;

    CustomerEntity() {}

    CustomerEntity(UUID id, UUID merchantId, Details details, Instant now) {
        this.id = id;
        this.merchantId = merchantId;
        this.createdAt = now;
        this.updatedAt = now;
        write(details);
    }

    Details details() {
        return new Details(requireNonNull(email), fullName, phone, dateOfBirth);
    }

    void change(Details details, Instant now) {
        write(details);
        updatedAt = now;
    }

    /** The row stays, as orders go on naming it. */
    void erase(Instant now) {
        email = null;
        fullName = null;
        phone = null;
        dateOfBirth = null;
        searchText = null;
        updatedAt = now;
        deletedAt = now;
    }

    private void write(Details details) {
        email = details.email();
        fullName = details.fullName();
        phone = details.phone();
        dateOfBirth = details.dateOfBirth();
        searchText = CustomerSearch.text(details);
    }
}
