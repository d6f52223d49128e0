package dev.perennial.plans.plan;

import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.plan.Plan;
import dev.perennial.platform.data.requests.Paging;
import io.quarkus.hibernate.reactive.panache.PanacheQuery;
import io.quarkus.hibernate.reactive.panache.PanacheRepositoryBase;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import java.util.List;
import java.util.UUID;

@ApplicationScoped
class PlanStore implements PanacheRepositoryBase<PlanEntity, UUID> {
    /** Five hundred of the largest plans would not fit in the heap, so a page of large ones ends early. */
    private static final int PAGE_BYTES = 4 << 20;

    record Size(int bytes) {}

    Uni<PlanEntity> get(UUID merchantId, UUID id, LockModeType lock) {
        return find("id = ?1 and merchantId = ?2", id, merchantId)
                .withLock(lock)
                .firstResult()
                .onItem()
                .ifNull()
                .failWith(() -> Refusal.notFound("Subscription plan", id));
    }

    Uni<Paging.Page<Plan>> page(UUID merchantId, Paging asked) {
        return newestFirst(merchantId, asked)
                .project(Size.class)
                .range(0, asked.limit() - 1)
                .list()
                .map(sizes -> shortened(asked, sizes))
                .chain(paging -> newestFirst(merchantId, paging)
                        .range(0, paging.fetch() - 1)
                        .list()
                        .map(rows -> paging.page(rows, PlanStore::position, PlanEntity::plan)));
    }

    Uni<List<PlanEntity>> lockAfter(UUID id, int count) {
        return find("id > ?1 order by id", id)
                .withLock(LockModeType.PESSIMISTIC_WRITE)
                .range(0, count - 1)
                .list();
    }

    private PanacheQuery<PlanEntity> newestFirst(UUID merchantId, Paging paging) {
        return find(
                "merchantId = ?1 and createdAt >= ?2 and (createdAt, seq) < (?3, ?4) order by createdAt desc, seq desc",
                merchantId,
                paging.from(),
                paging.cursor().time(),
                paging.cursor().seq());
    }

    private static Paging shortened(Paging paging, List<Size> sizes) {
        int total = 0;
        for (int count = 0; count < sizes.size(); count++) {
            total += sizes.get(count).bytes();
            if (total > PAGE_BYTES) {
                return new Paging(count, paging.from(), paging.to(), paging.cursor());
            }
        }
        return paging;
    }

    private static Paging.Position position(PlanEntity row) {
        return new Paging.Position(row.createdAt, row.seq);
    }
}
