package dev.perennial.cycles.usage;

import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.cycle.CycleTerms;
import dev.perennial.contracts.time.Instants;
import dev.perennial.platform.data.requests.Paging;
import dev.perennial.platform.data.sql.Unis;
import io.quarkus.hibernate.reactive.panache.PanacheRepositoryBase;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** Each list names only the columns of the index that is to serve it, so that the planner has no poor choice. */
@Singleton
public class UsageStore implements PanacheRepositoryBase<UsageRow, UUID> {
    private static final String PAGE =
            " and not deleted and (usageDate, seq) > (?1, ?2) and usageDate < ?3 order by usageDate, seq";

    Uni<UsageRow> existing(UUID merchantId, UUID id, LockModeType lock) {
        return findById(id, lock)
                .map(row -> Optional.ofNullable(row)
                        .filter(found -> found.merchantId.equals(merchantId) && !found.deleted)
                        .orElseThrow(() -> Refusal.notFound("Usage record", id)));
    }

    Uni<List<UsageRow>> ofMerchant(UUID merchantId, Paging paging) {
        return page(
                paging,
                "merchantId = ?4",
                paging.cursor().time(),
                paging.cursor().seq(),
                paging.to(),
                merchantId);
    }

    Uni<List<UsageRow>> ofSubscription(UUID subscriptionId, Paging paging) {
        return page(
                paging,
                "subscriptionId = ?4",
                paging.cursor().time(),
                paging.cursor().seq(),
                paging.to(),
                subscriptionId);
    }

    Uni<List<UsageRow>> ofCycle(UUID subscriptionId, CycleTerms cycle, Paging paging) {
        if (cycle.startDate() == null || cycle.endDate() == null) {
            return Unis.item(List.of());
        }
        var after = paging.cursor().time().isBefore(cycle.startDate())
                ? new Paging.Position(cycle.startDate(), Long.MIN_VALUE)
                : paging.cursor();
        return page(
                paging,
                "subscriptionId = ?4 and cycleId = ?5",
                after.time(),
                after.seq(),
                Instants.earlier(paging.to(), cycle.endDate()),
                subscriptionId,
                cycle.id());
    }

    private Uni<List<UsageRow>> page(Paging paging, String filter, Object... parameters) {
        return find(filter + PAGE, parameters).range(0, paging.fetch() - 1).list();
    }
}
