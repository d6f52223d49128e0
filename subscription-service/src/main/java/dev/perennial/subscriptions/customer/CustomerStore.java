package dev.perennial.subscriptions.customer;

import dev.perennial.contracts.Refusal;
import dev.perennial.platform.data.requests.Paging;
import io.quarkus.hibernate.reactive.panache.PanacheRepositoryBase;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

@ApplicationScoped
class CustomerStore implements PanacheRepositoryBase<CustomerEntity, UUID> {
    private static final String PAGE =
            "merchantId = ?1 and deletedAt is null and createdAt >= ?2 and (createdAt, seq) < (?3, ?4)";
    private static final String ORDER = " order by createdAt desc, seq desc";

    Uni<CustomerEntity> existing(UUID merchantId, UUID id) {
        return existing(merchantId, id, LockModeType.NONE);
    }

    /** Waits for sign-ups in progress, which share the row, and keeps new ones out. */
    Uni<CustomerEntity> lock(UUID merchantId, UUID id) {
        return existing(merchantId, id, LockModeType.PESSIMISTIC_WRITE);
    }

    Uni<List<CustomerEntity>> newestFirst(UUID merchantId, Paging paging, Optional<String> search) {
        var cursor = paging.cursor();
        var query = search.isEmpty()
                ? find(PAGE + ORDER, merchantId, paging.from(), cursor.time(), cursor.seq())
                : find(
                        PAGE + " and searchText like ?5 escape '\\'" + ORDER,
                        merchantId,
                        paging.from(),
                        cursor.time(),
                        cursor.seq(),
                        CustomerSearch.pattern(search.get()));
        return query.range(0, paging.fetch() - 1).list();
    }

    Uni<Optional<UUID>> liveSubscription(UUID customerId) {
        return getSession()
                .chain(session -> session.createNativeQuery(
                                "select id from subscriptions where customer_id = ?1 and live limit 1", UUID.class)
                        .setParameter(1, customerId)
                        .getSingleResultOrNull())
                .map(Optional::ofNullable);
    }

    private Uni<CustomerEntity> existing(UUID merchantId, UUID id, LockModeType lock) {
        return findById(id, lock)
                .map(row -> Optional.ofNullable(row)
                        .filter(found -> found.merchantId.equals(merchantId) && found.deletedAt == null)
                        .orElseThrow(() -> Refusal.notFound("Customer", id)));
    }
}
