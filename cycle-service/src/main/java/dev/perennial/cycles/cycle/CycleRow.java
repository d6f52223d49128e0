package dev.perennial.cycles.cycle;

import dev.perennial.contracts.cycle.CycleTerms;
import dev.perennial.contracts.order.Line;
import dev.perennial.platform.web.Json;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.hibernate.annotations.Immutable;
import org.jspecify.annotations.Nullable;

/** A cycle as the meter last saved it. */
@Entity
@Immutable
@Table(name = "cycles")
public class CycleRow {
    @Id
    UUID id;

    UUID subscriptionId;
    UUID merchantId;
    Instant createdAt;

    @Nullable
    Instant startDate;

    @Nullable
    Instant endDate;

    int number;
    boolean confirmed;
    String terms;

    @Nullable
    String ratedLines;

    public UUID subscriptionId() {
        return subscriptionId;
    }

    public CycleTerms terms() {
        return Json.read(terms, CycleTerms.class);
    }

    /** From its cutoff on. */
    Optional<List<Line>> ratedLines() {
        return Optional.ofNullable(ratedLines).map(json -> Json.readList(json, Line.class));
    }
}
