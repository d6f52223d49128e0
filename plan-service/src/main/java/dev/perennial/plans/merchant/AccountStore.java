package dev.perennial.plans.merchant;

import dev.perennial.contracts.merchant.Merchant;
import dev.perennial.platform.data.requests.Paging;
import io.quarkus.hibernate.reactive.panache.PanacheRepositoryBase;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.UUID;

@ApplicationScoped
class AccountStore implements PanacheRepositoryBase<AccountEntity, UUID> {
    /** Locks the account and gives it the next version. False if it has changed since {@code read} was read. */
    Uni<Boolean> claim(Merchant read, Merchant next) {
        return update("version = ?1 where id = ?2 and version = ?3", next.version(), read.id(), read.version())
                .map(changed -> changed == 1);
    }

    Uni<List<AccountEntity>> newestFirst(Paging paging) {
        return find(
                        "createdAt >= ?1 and (createdAt, seq) < (?2, ?3) order by createdAt desc, seq desc",
                        paging.from(),
                        paging.cursor().time(),
                        paging.cursor().seq())
                .range(0, paging.fetch() - 1)
                .list();
    }

    Uni<List<UUID>> idsAfter(UUID id, int count) {
        return find("id > ?1 order by id", id)
                .range(0, count - 1)
                .list()
                .map(accounts -> accounts.stream().map(account -> account.id).toList());
    }
}
