package dev.perennial.cycles.usage;

import dev.perennial.cycles.cycle.CycleStore;
import dev.perennial.cycles.meter.MeterStore;
import dev.perennial.platform.data.requests.Paging;
import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.web.Call;
import dev.perennial.platform.web.Field;
import io.smallrye.mutiny.Uni;
import jakarta.persistence.LockModeType;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.util.List;
import java.util.UUID;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

@Path("/api/subscription-usages")
public class UsageResource {
    public record UsageList(
            List<UsageView> subscriptionUsages, @Nullable String nextPageToken) {}

    private final Database database;
    private final UsageCorrections corrections;
    private final UsageStore usages;
    private final CycleStore cycles;
    private final MeterStore meters;

    UsageResource(
            Database database, UsageCorrections corrections, UsageStore usages, CycleStore cycles, MeterStore meters) {
        this.database = database;
        this.corrections = corrections;
        this.usages = usages;
        this.cycles = cycles;
        this.meters = meters;
    }

    @GET
    public Uni<UsageList> list(Call call) {
        var paging = Paging.oldestFirst(call, "from_usage_date", "to_usage_date");
        return fetch(
                        call.merchant().id(),
                        call.query("subscription_id").orNull(Field::id),
                        call.query("subscription_cycle_id").orNull(Field::id),
                        paging)
                .map(rows -> paging.page(rows, row -> new Paging.Position(row.usageDate, row.seq), UsageRow::view))
                .map(page -> new UsageList(page.rows(), page.nextPageToken()));
    }

    @GET
    @Path("/{usage_id}")
    public Uni<UsageView> retrieve(@PathParam("usage_id") String id, Call call) {
        return database.reading(() -> usages.existing(call.merchant().id(), usageId(id), LockModeType.NONE))
                .map(UsageRow::view);
    }

    @PATCH
    @Path("/{usage_id}")
    @Cancellable(false)
    public Uni<UsageView> correct(@PathParam("usage_id") String id, Call call) {
        var quantity = call.body().get("quantity").optional(Field::positiveQuantity);
        var metadata = call.body().get("metadata").optional(Metadata::read);
        return corrections.change(call.merchant(), usageId(id), row -> {
            quantity.ifPresent(given -> row.quantity = given.value());
            metadata.ifPresent(given -> row.metadata = given.json());
        });
    }

    @DELETE
    @Path("/{usage_id}")
    @Cancellable(false)
    public Uni<Void> delete(@PathParam("usage_id") String id, Call call) {
        return corrections
                .change(call.merchant(), usageId(id), row -> {
                    row.deleted = true;
                    row.metadata = null;
                })
                .replaceWithVoid();
    }

    private Uni<List<UsageRow>> fetch(
            UUID merchantId, @Nullable UUID subscriptionId, @Nullable UUID cycleId, Paging paging) {
        var none = Unis.item(List.<UsageRow>of());
        if (cycleId != null) {
            return database.reading(() -> cycles.ofMerchant(merchantId, cycleId)
                    .chain(found -> found.filter(cycle -> subscriptionId == null
                                    || cycle.subscriptionId().equals(subscriptionId))
                            .map(cycle -> usages.ofCycle(cycle.subscriptionId(), cycle.terms(), paging))
                            .orElse(none)));
        }
        if (subscriptionId != null) {
            return meters.find(merchantId, subscriptionId)
                    .chain(found -> found.isEmpty()
                            ? none
                            : database.reading(() -> usages.ofSubscription(subscriptionId, paging)));
        }
        return database.reading(() -> usages.ofMerchant(merchantId, paging));
    }

    private static UUID usageId(String text) {
        return Call.id("Usage record", text);
    }
}
