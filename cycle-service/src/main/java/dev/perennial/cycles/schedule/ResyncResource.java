package dev.perennial.cycles.schedule;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;

import dev.perennial.contracts.cycle.CycleTerms;
import dev.perennial.contracts.order.Line;
import dev.perennial.cycles.meter.MeterChange;
import dev.perennial.cycles.meter.Timekeeper;
import dev.perennial.platform.data.merchants.MerchantDirectory;
import dev.perennial.platform.data.sql.Columns;
import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.data.sql.Row;
import dev.perennial.platform.data.sql.Tx;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.web.Json;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jboss.resteasy.reactive.server.Cancellable;

/** After Kafka's data is lost: announces again the ends and cutoffs that subscription-service may not have acted on. */
@Path("/admin/cycle-service/resync")
public class ResyncResource {
    private static final int BATCH = 500;

    private record Owned(UUID subscriptionId, UUID merchantId) {}

    private record Unbilled(UUID subscriptionId, CycleTerms terms, List<Line> lines) {}

    private final Database database;
    private final MerchantDirectory merchants;
    private final Timekeeper timekeeper;

    ResyncResource(Database database, MerchantDirectory merchants, Timekeeper timekeeper) {
        this.database = database;
        this.merchants = merchants;
        this.timekeeper = timekeeper;
    }

    @POST
    @Cancellable(false)
    public Uni<Void> resync() {
        return resyncAfter(new UUID(0, 0));
    }

    private Uni<Void> resyncAfter(UUID last) {
        return database.list(
                        "select id, merchant_id from meters where id > $1 order by id limit $2",
                        row -> new Owned(row.id("id"), row.id("merchant_id")),
                        last,
                        BATCH)
                .chain(batch -> batch.isEmpty()
                        ? Unis.done()
                        : announceAgain(batch)
                                .chain(() ->
                                        resyncAfter(batch.get(batch.size() - 1).subscriptionId())));
    }

    private Uni<?> announceAgain(List<Owned> batch) {
        return merchants
                .byIds(batch.stream().map(Owned::merchantId).toList())
                .map(found -> batch.stream()
                        .collect(toMap(Owned::subscriptionId, owned -> requireNonNull(found.get(owned.merchantId())))))
                .chain(owners -> timekeeper.edit(owners, ResyncResource::announceAgain));
    }

    private static Uni<?> announceAgain(Tx tx, Map<UUID, MeterChange> meters) {
        var sql =
                "select subscription_id, terms, rated_lines from cycles where subscription_id = any($1) and rated_lines is not null and not billed";
        return tx.list(sql, ResyncResource::unbilled, (Object) Columns.ids(meters.keySet()))
                .map(rows -> rows.stream()
                        .collect(groupingBy(Unbilled::subscriptionId, toMap(Unbilled::terms, Unbilled::lines))))
                .invoke(unbilled -> meters.forEach((id, change) ->
                        change.become(change.meter().announceAgain(unbilled.getOrDefault(id, Map.of())))));
    }

    private static Unbilled unbilled(Row row) {
        return new Unbilled(
                row.id("subscription_id"),
                row.json("terms", CycleTerms.class),
                Json.readList(row.text("rated_lines"), Line.class));
    }
}
