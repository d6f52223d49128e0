package dev.perennial.cycles.cycle;

import dev.perennial.platform.data.requests.Paging;
import io.quarkus.hibernate.reactive.panache.PanacheRepositoryBase;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

@Singleton
public class CycleStore implements PanacheRepositoryBase<CycleRow, UUID> {
    /** The next cycle shows only while it holds usage. */
    private static final String SHOWN = """
            from CycleRow c
            where c.subscriptionId = ?1 and (c.confirmed or exists(
                select 1 from UsageRow u
                where u.subscriptionId = c.subscriptionId and u.usageDate >= c.startDate and u.usageDate < c.endDate and u.cycleId = c.id and not u.deleted))
            """;

    public Uni<Optional<CycleRow>> ofMerchant(UUID merchantId, UUID id) {
        return findById(id).map(row -> Optional.ofNullable(row).filter(found -> found.merchantId.equals(merchantId)));
    }

    Uni<Optional<CycleRow>> shown(UUID subscriptionId, UUID id) {
        return list(SHOWN + "and c.id = ?2", subscriptionId, id)
                .map(rows -> rows.stream().findFirst());
    }

    Uni<List<CycleRow>> page(UUID subscriptionId, Paging paging) {
        int below = (int) Math.max(0, Math.min(paging.cursor().seq(), Integer.MAX_VALUE));
        return find(
                        SHOWN + "and c.createdAt between ?2 and ?3 and c.number < ?4 order by c.number desc",
                        subscriptionId,
                        paging.from(),
                        paging.to(),
                        below)
                .range(0, paging.fetch() - 1)
                .list();
    }

    Uni<List<CycleRow>> among(UUID subscriptionId, List<UUID> ids) {
        return list("subscriptionId = ?1 and id in ?2 order by number", subscriptionId, ids);
    }
}
