package dev.perennial.platform.data.merchants;

import static java.util.stream.Collectors.toMap;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.merchant.Merchant;
import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.data.sql.Writes;
import dev.perennial.platform.data.work.Batcher;
import dev.perennial.platform.web.Json;
import dev.perennial.platform.web.Peers;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpMethod;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/**
 * Merchants by id or key. Each lookup reads the database, so that every replica sees a moved clock or a revoked key
 * at once; lookups that arrive together share a query. What a copy lacks is asked of plan-service.
 */
@Singleton
public class MerchantDirectory {
    private static final Duration PROMPTLY = Duration.ofSeconds(5);

    private final List<Function<Merchant, Uni<?>>> clockListeners = new CopyOnWriteArrayList<>();
    private final Cache<String, Merchant> seenLately = Caffeine.newBuilder()
            .expireAfterWrite(Duration.ofSeconds(1))
            .maximumSize(10_000)
            .executor(Runnable::run)
            .build();
    private final Batcher<String, Optional<Merchant>> keyLookups;
    private final Database database;
    private final MerchantStore store;
    private final Peers peers;
    private final boolean owner;

    MerchantDirectory(
            Database database,
            MerchantStore store,
            Peers peers,
            @ConfigProperty(name = "quarkus.application.name") String service) {
        this.database = database;
        this.store = store;
        this.peers = peers;
        this.owner = service.equals(peers.plans().name());
        this.keyLookups = new Batcher<>(
                1,
                5000,
                hashes -> store.byKeyHashes(hashes)
                        .invoke(found -> remember(hashes, found))
                        .ifNoItem()
                        .after(PROMPTLY)
                        .failWith(() -> Refusal.unavailable("The database is not answering")));
    }

    public Uni<Optional<Merchant>> byKeyHash(String hash) {
        return keyLookups
                .submit(hash)
                .chain(found -> found.isPresent() ? Unis.item(found) : askOwner("/internal/merchant-keys/" + hash));
    }

    /** As a lookup found it within the last second. It may have changed since, and the key been revoked. */
    public Optional<Merchant> seenLately(String hash) {
        return Optional.ofNullable(seenLately.getIfPresent(hash));
    }

    private void remember(List<String> hashes, List<Optional<Merchant>> found) {
        var distinct = new HashMap<String, Merchant>();
        for (int index = 0; index < hashes.size(); index++) {
            var hash = hashes.get(index);
            found.get(index).ifPresent(merchant -> distinct.put(hash, merchant));
        }
        seenLately.putAll(distinct);
    }

    /** Fails with a 404 refusal if there is none. */
    public Uni<Merchant> byId(UUID id) {
        return byIds(List.of(id))
                .map(found -> Optional.ofNullable(found.get(id)).orElseThrow(() -> Refusal.notFound("Merchant", id)));
    }

    /** Call it before a transaction, not in one. */
    public Uni<Map<UUID, Merchant>> byIds(Collection<UUID> ids) {
        var found = new HashMap<UUID, Merchant>();
        var distinct = Set.copyOf(ids);
        if (distinct.isEmpty()) {
            return Unis.item(found);
        }
        return store.byIds(distinct)
                .invoke(stored -> stored.forEach(merchant -> found.put(merchant.id(), merchant)))
                .chain(() -> Unis.each(
                        distinct.stream().filter(id -> !found.containsKey(id)).toList(),
                        id -> askOwner("/internal/merchants/" + id)
                                .invoke(asked -> asked.ifPresent(merchant -> found.put(id, merchant)))))
                .replaceWith(found);
    }

    /** The merchant, with a clock that has reached {@code now}. */
    public Uni<Merchant> caughtUpTo(UUID id, Instant now) {
        return byId(id).chain(merchant -> merchant.clock().at(Instant.now()).isBefore(now)
                ? askOwner("/internal/merchants/" + id).map(asked -> asked.orElse(merchant))
                : Unis.item(merchant));
    }

    /** For plan-service, in the transaction that changes the merchant. Its version must have risen. */
    public Uni<?> save(Writes tx, Merchant merchant) {
        return store.save(tx, merchant);
    }

    /** For plan-service, between its commit and its answer. A service that is away catches up by itself. */
    public Uni<Void> announce(Merchant merchant) {
        return Unis.all(Stream.of(peers.subscriptions(), peers.cycles())
                .map(peer -> peer.send(
                                HttpMethod.PUT,
                                "/internal/merchants/" + merchant.id(),
                                Json.write(merchant),
                                Duration.ofSeconds(3))
                        .replaceWithVoid()
                        .onFailure()
                        .recoverWithNull())
                .toList());
    }

    public void onClockMoved(Function<Merchant, Uni<?>> listener) {
        clockListeners.add(listener);
    }

    boolean owner() {
        return owner;
    }

    /** Keeps those that are newer than the copy. */
    Uni<Void> copy(List<Merchant> merchants) {
        return store.byIds(merchants.stream().map(Merchant::id).toList()).chain(stored -> {
            var known = stored.stream().collect(toMap(Merchant::id, merchant -> merchant));
            return Unis.each(merchants, merchant -> copy(merchant, known.get(merchant.id())));
        });
    }

    private Uni<?> copy(Merchant merchant, @Nullable Merchant known) {
        if (known != null && known.version() >= merchant.version()) {
            return Unis.done();
        }
        boolean moved = known != null && !known.clock().equals(merchant.clock());
        return database.inTransaction(tx -> store.save(tx, merchant))
                .call(saved ->
                        saved && moved ? Unis.each(clockListeners, listener -> listener.apply(merchant)) : Unis.done());
    }

    private Uni<Optional<Merchant>> askOwner(String path) {
        return owner
                ? Unis.item(Optional.empty())
                : peers.plans()
                        .get(path, Merchant.class)
                        .call(found -> copy(found.stream().toList()));
    }
}
