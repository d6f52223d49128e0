package dev.perennial.plans.merchant;

import dev.perennial.contracts.merchant.Merchant;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;

@Entity
@Table(name = "accounts")
class AccountEntity {
    @Id
    UUID id;

    @Column(insertable = false, updatable = false)
    long seq;

    /** On real time, as merchants' clocks differ. */
    Instant createdAt;

    long version;

    AccountEntity() {}

    AccountEntity(Merchant merchant, Instant createdAt) {
        this.id = merchant.id();
        this.createdAt = createdAt;
        this.version = merchant.version();
    }
}
