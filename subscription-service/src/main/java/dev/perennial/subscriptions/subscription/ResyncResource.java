package dev.perennial.subscriptions.subscription;

import dev.perennial.platform.data.merchants.MerchantDirectory;
import dev.perennial.platform.data.sql.Database;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import org.jboss.resteasy.reactive.server.Cancellable;

/** After Kafka's data has been lost, publishes every subscription's schedule again. */
@Path("/admin/subscription-service/resync")
@Cancellable(false)
public class ResyncResource {
    private record Key(UUID id, UUID merchantId) {}

    private final Database database;
    private final MerchantDirectory merchants;
    private final Subscriptions subscriptions;

    ResyncResource(Database database, MerchantDirectory merchants, Subscriptions subscriptions) {
        this.database = database;
        this.merchants = merchants;
        this.subscriptions = subscriptions;
    }

    @POST
    public Uni<Void> resync() {
        var last = new AtomicReference<>(new UUID(0, 0));
        return Uni.createFrom()
                .deferred(() -> batchAfter(last))
                .repeat()
                .until(List::isEmpty)
                .onItem()
                .ignoreAsUni();
    }

    private Uni<List<Key>> batchAfter(AtomicReference<UUID> last) {
        return database.list(
                        "select id, merchant_id from subscriptions where id > $1 order by id limit $2",
                        row -> new Key(row.id("id"), row.id("merchant_id")),
                        last.get(),
                        Subscriptions.BATCH)
                .invoke(keys -> keys.forEach(key -> last.set(key.id())))
                .call(this::restate);
    }

    private Uni<Void> restate(List<Key> keys) {
        return merchants
                .byIds(keys.stream().map(Key::merchantId).toList())
                .chain(owners -> database.inTransaction(tx -> subscriptions.changeAll(
                        tx,
                        keys.stream().map(Key::id).toList(),
                        owners,
                        loaded -> loaded.life().restate())));
    }
}
