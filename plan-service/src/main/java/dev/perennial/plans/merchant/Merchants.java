package dev.perennial.plans.merchant;

import dev.perennial.contracts.event.Event;
import dev.perennial.contracts.event.Topics;
import dev.perennial.contracts.merchant.Merchant;
import dev.perennial.platform.data.events.Outbox;
import dev.perennial.platform.data.merchants.MerchantDirectory;
import dev.perennial.platform.data.requests.Paging;
import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.data.sql.Writes;
import dev.perennial.platform.web.Call;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;

/** Stores each change to a merchant with its event, and tells the other services before the caller is answered. */
@Singleton
public class Merchants {
    private static final int RESYNC_BATCH = 200;

    /** Works out the caller's answer inside the transaction that changes the merchant. */
    public interface Answer<T> {
        Uni<T> to(Writes tx, Merchant changed);
    }

    private final Database database;
    private final AccountStore accounts;
    private final MerchantDirectory directory;
    private final Outbox outbox;

    Merchants(Database database, AccountStore accounts, MerchantDirectory directory, Outbox outbox) {
        this.database = database;
        this.accounts = accounts;
        this.directory = directory;
        this.outbox = outbox;
    }

    Uni<Void> add(Merchant merchant, Instant realTime) {
        return database.inSession(tx ->
                        accounts.persist(new AccountEntity(merchant, realTime)).call(() -> save(tx, merchant)))
                .chain(() -> directory.announce(merchant));
    }

    /** Takes the id as it is in a path. */
    Uni<Merchant> get(String id) {
        return directory.byId(Call.id("Merchant", id));
    }

    Uni<Paging.Page<MerchantView>> page(Paging paging) {
        return database.reading(() -> accounts.newestFirst(paging))
                .chain(rows -> directory
                        .byIds(rows.stream().map(row -> row.id).toList())
                        .map(records -> paging.page(
                                rows,
                                row -> new Paging.Position(row.createdAt, row.seq),
                                row -> MerchantView.of(Objects.requireNonNull(records.get(row.id))))));
    }

    /** Takes the id as it is in a path. */
    Uni<Merchant> change(String id, Function<Account, Merchant> change) {
        return change(Call.id("Merchant", id), change, (tx, changed) -> Unis.item(changed));
    }

    /** If another change gets in first, this one is worked out again on top of it. */
    public <T> Uni<T> change(UUID id, Function<Account, Merchant> change, Answer<T> answer) {
        return directory.byId(id).chain(read -> {
            var next = change.apply(new Account(read));
            return database.inSession(tx -> replace(tx, read, next, answer))
                    .chain(answered -> answered.isPresent()
                            ? directory.announce(next).replaceWith(answered.get())
                            : change(id, change, answer));
        });
    }

    public Uni<Void> publishAll() {
        return publishAfter(new UUID(0, 0));
    }

    private <T> Uni<Optional<T>> replace(Writes tx, Merchant read, Merchant next, Answer<T> answer) {
        return accounts.claim(read, next)
                .chain(claimed -> claimed
                        ? save(tx, next).chain(() -> answer.to(tx, next)).map(Optional::of)
                        : Unis.item(Optional.<T>empty()));
    }

    private Uni<Void> publishAfter(UUID last) {
        return database.reading(() -> accounts.idsAfter(last, RESYNC_BATCH))
                .chain(ids -> ids.isEmpty()
                        ? Unis.done()
                        : directory
                                .byIds(ids)
                                .chain(records -> Unis.each(records.values(), this::publishAgain))
                                .chain(() -> publishAfter(ids.get(ids.size() - 1))));
    }

    /** A merchant that has changed meanwhile was published by that change. */
    private Uni<Boolean> publishAgain(Merchant merchant) {
        return database.inSession(tx ->
                accounts.claim(merchant, merchant).call(claimed -> claimed ? publish(tx, merchant) : Unis.done()));
    }

    private Uni<?> save(Writes tx, Merchant merchant) {
        return directory.save(tx, merchant).call(() -> publish(tx, merchant));
    }

    private Uni<?> publish(Writes tx, Merchant merchant) {
        var type = merchant.version() == 1 ? "merchant.created" : "merchant.changed";
        var now = merchant.clock().at(Instant.now());
        return outbox.add(
                tx,
                Topics.MERCHANTS,
                List.of(new Event<>(type, merchant.id(), merchant.id(), merchant.version(), now, merchant)));
    }
}
