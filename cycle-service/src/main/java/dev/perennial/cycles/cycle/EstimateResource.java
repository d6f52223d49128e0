package dev.perennial.cycles.cycle;

import static java.util.Objects.requireNonNull;

import dev.perennial.contracts.cycle.RatedUsage;
import dev.perennial.cycles.rating.TallyStore;
import dev.perennial.cycles.schedule.CatchUp;
import dev.perennial.platform.data.merchants.MerchantDirectory;
import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.web.Call;
import dev.perennial.platform.web.Field;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.util.List;

/** For the upcoming order: cycles' usage as it was rated or, before their cutoff, as it would be now. */
@Path("/internal/merchants/{merchant_id}/subscriptions/{subscription_id}/usage-estimate")
public class EstimateResource {
    private final Database database;
    private final MerchantDirectory merchants;
    private final CycleStore cycles;
    private final TallyStore tallies;
    private final CatchUp catchUp;

    EstimateResource(
            Database database, MerchantDirectory merchants, CycleStore cycles, TallyStore tallies, CatchUp catchUp) {
        this.database = database;
        this.merchants = merchants;
        this.cycles = cycles;
        this.tallies = tallies;
        this.catchUp = catchUp;
    }

    @GET
    public Uni<RatedUsage.Estimate> estimate(
            @PathParam("merchant_id") String merchantId, @PathParam("subscription_id") String subscription, Call call) {
        var subscriptionId = Call.id("Subscription", subscription);
        long revision = call.query("revision").integer(0, Long.MAX_VALUE);
        var ids = call.queries("cycles").stream().map(Field::id).toList();
        return merchants
                .byId(Call.id("Merchant", merchantId))
                .chain(merchant -> catchUp.toRevision(merchant, subscriptionId, revision))
                .chain(() -> database.reading(() -> cycles.among(subscriptionId, ids)))
                .chain(this::rate);
    }

    private Uni<RatedUsage.Estimate> rate(List<CycleRow> rows) {
        var open = rows.stream()
                .filter(row -> row.ratedLines == null)
                .map(row -> new TallyStore.Cycle(row.subscriptionId, row.terms()))
                .toList();
        return tallies.rate(database, open, TallyStore.ANY_NUMBER)
                .map(fresh -> rows.stream()
                        .map(row -> new RatedUsage(
                                row.id, row.ratedLines().orElseGet(() -> requireNonNull(fresh.get(row.id)))))
                        .toList())
                .map(RatedUsage.Estimate::new);
    }
}
