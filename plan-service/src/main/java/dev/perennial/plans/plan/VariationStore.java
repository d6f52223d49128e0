package dev.perennial.plans.plan;

import io.quarkus.hibernate.reactive.panache.PanacheRepositoryBase;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

@ApplicationScoped
class VariationStore implements PanacheRepositoryBase<VariationEntity, UUID> {
    private static final String OF_MERCHANT = "from VariationEntity v join fetch v.plan where v.merchantId = ?1";

    Uni<Optional<Offer>> byId(UUID merchantId, UUID id) {
        return find(OF_MERCHANT + " and v.id = ?2", merchantId, id)
                .firstResult()
                .map(VariationStore::offer);
    }

    Uni<Optional<Offer>> byShortId(UUID merchantId, String shortId) {
        return find(OF_MERCHANT + " and v.shortId = ?2", merchantId, shortId)
                .firstResult()
                .map(VariationStore::offer);
    }

    Uni<List<VariationEntity>> withShortIds(UUID merchantId, Slice slice) {
        return find(
                        OF_MERCHANT
                                + " and v.shortId is not null and v.createdAt >= ?2 and v.createdAt < ?3"
                                + " order by v.createdAt desc, v.seq desc",
                        merchantId,
                        slice.from(),
                        slice.before())
                .range(slice.skip(), slice.skip() + slice.count() - 1)
                .list();
    }

    private static Optional<Offer> offer(@Nullable VariationEntity row) {
        return Optional.ofNullable(row).map(VariationEntity::offer);
    }
}
