package dev.perennial.subscriptions.plan;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.event.Event;
import dev.perennial.contracts.event.Topics;
import dev.perennial.contracts.plan.Plan;
import dev.perennial.contracts.plan.Variation;
import dev.perennial.platform.data.events.EventHandler;
import dev.perennial.platform.data.sql.Columns;
import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.data.sql.Sql;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.data.work.Batcher;
import dev.perennial.platform.web.Errors;
import dev.perennial.platform.web.Field;
import dev.perennial.platform.web.Json;
import dev.perennial.platform.web.Peers;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

/** The copy of what plan-service sells, so that billing goes on without it. */
@Singleton
public class Catalogue implements EventHandler<Plan> {
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    private record Listed(Offer offer, boolean active) {}

    private final Cache<UUID, Offer> offers =
            Caffeine.newBuilder().maximumSize(2000).build();
    private final Cache<UUID, Long> copiedVersions = Caffeine.newBuilder()
            .maximumSize(2000)
            .expireAfterWrite(Duration.ofMinutes(1))
            .build();
    private final Batcher<String, Uni<Optional<Plan>>> confirmations = new Batcher<>(2, 500, this::ask);
    private final Database database;
    private final Peers peers;

    Catalogue(Database database, Peers peers) {
        this.database = database;
        this.peers = peers;
    }

    /** The variation that a request names, confirmed with plan-service to be on sale, if that is up. */
    public Uni<Offer> onSale(UUID merchantId, Field variation) {
        var id = variation.id();
        return confirmations
                .submit("/internal/merchants/" + merchantId + "/variations/" + id)
                .chain(answer -> answer)
                .map(plan -> plan.orElseThrow(
                        () -> variation.invalid("is not the id of a variation of one of this merchant's plans")))
                .call(this::copy)
                .map(plan -> new Listed(Offer.of(plan, plan.variation(id)), plan.state() == Plan.State.ACTIVE))
                .onFailure(Errors::temporary)
                .recoverWithUni(down -> copied(merchantId, id).map(listed -> listed.orElseThrow(() -> (Refusal) down)))
                .map(listed -> {
                    if (!listed.active()) {
                        throw Refusal.rule(
                                "subscription_plan_deactivated",
                                variation.path() + " belongs to a deactivated plan, which takes no new subscriptions");
                    }
                    return listed.offer();
                });
    }

    /** For variations that have been subscribed to, and so are in the copy. */
    public Uni<Map<UUID, Offer>> offers(Sql sql, Set<UUID> variationIds) {
        var found = new HashMap<>(offers.getAllPresent(variationIds));
        if (found.size() == variationIds.size()) {
            return Unis.item(found);
        }
        return sql.list(
                        "select record from offers where variation_id = any($1)",
                        row -> row.json("record", Offer.class),
                        (Object) Columns.ids(variationIds))
                .invoke(stored ->
                        stored.forEach(offer -> found.put(offer.variation().id(), offer)))
                .invoke(() -> offers.putAll(found))
                .replaceWith(found);
    }

    @Override
    public String topic() {
        return Topics.PLANS;
    }

    @Override
    public Class<Plan> dataType() {
        return Plan.class;
    }

    @Override
    public Uni<?> handle(List<Event<Plan>> events) {
        return Unis.each(events, event -> copy(event.data()));
    }

    /** Requests that arrive together and name one variation share a question, asked after each of them arrived. */
    private Uni<List<Uni<Optional<Plan>>>> ask(List<String> paths) {
        var answers = paths.stream()
                .distinct()
                .collect(toMap(
                        path -> path, path -> Unis.start(() -> peers.plans().get(path, Plan.class, PATIENCE))));
        return Unis.of(() -> Future.join(List.copyOf(answers.values())).otherwiseEmpty())
                .replaceWith(paths.stream()
                        .map(path -> Unis.resumingHere(() -> requireNonNull(answers.get(path))))
                        .toList());
    }

    private Uni<?> copy(Plan plan) {
        if (Objects.equals(copiedVersions.getIfPresent(plan.id()), plan.version())) {
            return Unis.done();
        }
        var rows = Columns.of(plan.variations())
                .id(Variation::id)
                .text(variation -> Json.write(Offer.of(plan, variation)))
                .value(plan.merchantId())
                .value(plan.version())
                .value(plan.state() == Plan.State.ACTIVE);
        return database.update("""
                insert into offers (variation_id, record, merchant_id, plan_version, active)
                select id, record, $3, $4, $5 from unnest($1::uuid[], $2::text[]) as v(id, record)
                on conflict (variation_id) do update set plan_version = $4, active = $5 where offers.plan_version < $4""", rows.arguments()).invoke(() -> copiedVersions.put(plan.id(), plan.version()));
    }

    private Uni<Optional<Listed>> copied(UUID merchantId, UUID variationId) {
        return database.first(
                "select record, active from offers where variation_id = $1 and merchant_id = $2",
                row -> new Listed(row.json("record", Offer.class), row.bool("active")),
                variationId,
                merchantId);
    }
}
