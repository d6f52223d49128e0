package dev.perennial.plans.plan;

import dev.perennial.contracts.plan.Plan;
import dev.perennial.platform.web.Json;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;

@Entity
@Table(name = "plans")
class PlanEntity {
    @Id
    UUID id;

    @Column(updatable = false)
    UUID merchantId;

    @Column(insertable = false, updatable = false)
    long seq;

    @Column(updatable = false)
    Instant createdAt;

    String document;

    @Column(insertable = false, updatable = false)
    int bytes;

    PlanEntity() {}

    PlanEntity(Plan plan) {
        this.id = plan.id();
        this.merchantId = plan.merchantId();
        this.createdAt = plan.createdAt();
        this.document = Json.write(plan);
    }

    Plan plan() {
        return Json.read(document, Plan.class);
    }

    void replace(Plan changed) {
        document = Json.write(changed);
    }
}
