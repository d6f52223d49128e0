package dev.perennial.plans.plan;

import dev.perennial.contracts.plan.Variation;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "variations")
class VariationEntity {
    @Id
    UUID id;

    @ManyToOne(optional = false)
    @JoinColumn(name = "plan_id")
    PlanEntity plan;

    UUID merchantId;

    @Column(insertable = false, updatable = false)
    long seq;

    Instant createdAt;

    @Nullable
    String shortId;

    @Nullable
    String wording;

    VariationEntity() {}

    VariationEntity(PlanEntity plan, Variation variation, @Nullable String wording) {
        this.id = variation.id();
        this.plan = plan;
        this.merchantId = plan.merchantId;
        this.createdAt = plan.createdAt;
        this.shortId = ShortId.ofFlatRate(variation).orElse(null);
        this.wording = wording;
    }

    Offer offer() {
        var whole = plan.plan();
        return new Offer(whole, whole.variation(id), wording);
    }
}
