package dev.perennial.cycles.cycle;

import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.merchant.Merchant;
import dev.perennial.cycles.rating.TallyStore;
import dev.perennial.cycles.schedule.CatchUp;
import dev.perennial.platform.data.requests.Paging;
import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.web.Call;
import dev.perennial.platform.web.Errors;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Path("/api/subscriptions/{subscription_id}/cycles")
public class CycleResource {
    public record CycleList(
            List<CycleView> cycles, @Nullable String nextPageToken) {}

    private final Database database;
    private final CycleStore cycles;
    private final TallyStore tallies;
    private final CatchUp catchUp;

    CycleResource(Database database, CycleStore cycles, TallyStore tallies, CatchUp catchUp) {
        this.database = database;
        this.cycles = cycles;
        this.tallies = tallies;
        this.catchUp = catchUp;
    }

    @GET
    public Uni<CycleList> list(@PathParam("subscription_id") String subscription, Call call) {
        var paging = Paging.newestFirst(call);
        var subscriptionId = Call.id("Subscription", subscription);
        return catchUp.ifPossible(call.merchant(), subscriptionId)
                .map(meter -> meter.orElseThrow(() -> Refusal.notFound("Subscription", subscription)))
                .chain(() -> database.reading(() -> cycles.page(subscriptionId, paging)))
                .map(rows -> paging.page(
                        rows,
                        row -> new Paging.Position(row.createdAt, row.number),
                        row -> CycleView.of(row, call.now())))
                .map(page -> new CycleList(page.rows(), page.nextPageToken()));
    }

    @GET
    @Path("/{cycle_id}")
    public Uni<CycleView> retrieve(
            @PathParam("subscription_id") String subscription, @PathParam("cycle_id") String cycle, Call call) {
        return find(call.merchant(), subscription, cycle).map(row -> CycleView.of(row, call.now()));
    }

    @GET
    @Path("/{cycle_id}/usage")
    public Uni<CycleUsageView> usage(
            @PathParam("subscription_id") String subscription, @PathParam("cycle_id") String cycle, Call call) {
        return find(call.merchant(), subscription, cycle)
                .map(row -> new TallyStore.Cycle(row.subscriptionId, row.terms()))
                .chain(found -> tallies.byDay(database, found).map(days -> CycleUsageView.of(found.terms(), days)));
    }

    private Uni<CycleRow> find(Merchant merchant, String subscription, String cycle) {
        var subscriptionId = Call.id("Subscription", subscription);
        var cycleId = Call.id("Cycle", cycle);
        var shown = database.reading(() -> cycles.shown(subscriptionId, cycleId))
                .map(row -> row.filter(found -> found.merchantId.equals(merchant.id())));
        // While the owner is away a cycle that is known is served, and one that is not may yet exist.
        return catchUp.now(merchant, subscriptionId)
                .map(meter -> meter.orElseThrow(() -> Refusal.notFound("Subscription", subscription)))
                .chain(() -> shown.map(row -> row.orElseThrow(() -> Refusal.notFound("Cycle", cycle))))
                .onFailure(Errors::temporary)
                .recoverWithUni(away -> shown.map(row -> row.orElseThrow(() -> (Refusal) away)));
    }
}
