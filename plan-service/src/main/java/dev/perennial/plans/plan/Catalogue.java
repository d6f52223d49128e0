package dev.perennial.plans.plan;

import dev.perennial.contracts.event.Event;
import dev.perennial.contracts.event.Topics;
import dev.perennial.contracts.plan.Plan;
import dev.perennial.platform.data.events.Outbox;
import dev.perennial.platform.data.requests.Paging;
import dev.perennial.platform.data.requests.Receipt;
import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.data.sql.Writes;
import dev.perennial.platform.web.Reply;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Every merchant's plans, whichever dialect made them. Each change commits with its event. */
@Singleton
public class Catalogue {
    private static final int RESYNC_BATCH = 25;

    private final Database database;
    private final PlanStore plans;
    private final VariationStore variations;
    private final Outbox outbox;

    Catalogue(Database database, PlanStore plans, VariationStore variations, Outbox outbox) {
        this.database = database;
        this.plans = plans;
        this.variations = variations;
        this.outbox = outbox;
    }

    /** See {@link Offer} for the wording. */
    public Uni<Reply> add(Plan plan, @Nullable String wording, Receipt receipt, Reply answer) {
        return database.inSession(tx -> {
            var row = new PlanEntity(plan);
            var variationRows =
                    plan.variations().stream().map(variation -> new VariationEntity(row, variation, wording));
            return plans.persist(row)
                    .call(() -> variations.persist(variationRows))
                    .call(() -> publish(tx, List.of(plan)))
                    .chain(() -> receipt.keep(tx, answer));
        });
    }

    /** Doing it again changes nothing. */
    Uni<Reply> deactivate(UUID merchantId, UUID id, Instant now, Receipt receipt) {
        return database.inSession(tx -> plans.get(merchantId, id, LockModeType.PESSIMISTIC_WRITE)
                .call(row -> deactivate(tx, row, now))
                .chain(() -> receipt.keep(tx, Reply.NO_CONTENT)));
    }

    Uni<Plan> get(UUID merchantId, UUID id) {
        return database.reading(() -> plans.get(merchantId, id, LockModeType.NONE))
                .map(PlanEntity::plan);
    }

    Uni<Paging.Page<Plan>> page(UUID merchantId, Paging paging) {
        return database.reading(() -> plans.page(merchantId, paging));
    }

    Uni<Optional<Offer>> offer(UUID merchantId, UUID variationId) {
        return database.reading(() -> variations.byId(merchantId, variationId));
    }

    public Uni<Optional<Offer>> flatRate(UUID merchantId, String shortId) {
        return database.reading(() -> variations.byShortId(merchantId, shortId));
    }

    public <T> Uni<List<T>> flatRates(UUID merchantId, Slice slice, Function<Offer, T> view) {
        return database.reading(() -> variations.withShortIds(merchantId, slice))
                .map(rows -> rows.stream().map(VariationEntity::offer).map(view).toList());
    }

    public Uni<Void> publishAll() {
        return publishAfter(new UUID(0, 0));
    }

    private Uni<?> deactivate(Writes tx, PlanEntity row, Instant now) {
        var plan = row.plan();
        if (plan.state() == Plan.State.DEACTIVATED) {
            return Unis.done();
        }
        var deactivated = PlanRules.deactivated(plan, now);
        row.replace(deactivated);
        return publish(tx, List.of(deactivated));
    }

    private Uni<Void> publishAfter(UUID last) {
        return database.inSession(tx -> plans.lockAfter(last, RESYNC_BATCH)
                        .map(rows -> rows.stream().map(PlanEntity::plan).toList())
                        .call(batch -> publish(tx, batch)))
                .chain(batch -> batch.isEmpty()
                        ? Unis.done()
                        : publishAfter(batch.get(batch.size() - 1).id()));
    }

    private Uni<?> publish(Writes tx, List<Plan> changed) {
        return outbox.add(
                tx, Topics.PLANS, changed.stream().map(Catalogue::event).toList());
    }

    private static Event<Plan> event(Plan plan) {
        var type = plan.state() == Plan.State.ACTIVE ? "plan.created" : "plan.deactivated";
        return new Event<>(type, plan.merchantId(), plan.id(), plan.version(), plan.updatedAt(), plan);
    }
}
