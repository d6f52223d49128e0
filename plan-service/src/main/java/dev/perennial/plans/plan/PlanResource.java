package dev.perennial.plans.plan;

import dev.perennial.platform.data.requests.Idempotency;
import dev.perennial.platform.data.requests.Paging;
import dev.perennial.platform.web.Call;
import dev.perennial.platform.web.Reply;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.UUID;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

@Path("/api/subscription-plans")
@Cancellable(false)
public class PlanResource {
    record Listing(
            List<PlanView> subscriptionPlans, @Nullable String nextPageToken) {}

    private final Catalogue catalogue;
    private final Idempotency idempotency;

    PlanResource(Catalogue catalogue, Idempotency idempotency) {
        this.catalogue = catalogue;
        this.idempotency = idempotency;
    }

    @POST
    public Uni<Reply> create(Call call) {
        return idempotency.once(call, receipt -> {
            var plan = PlanReader.read(call.body(), call.merchant().id(), call.now());
            return catalogue.add(plan, null, receipt, Reply.created(PlanView.of(plan)));
        });
    }

    @GET
    public Uni<Listing> list(Call call) {
        return catalogue
                .page(call.merchant().id(), Paging.newestFirst(call))
                .map(page -> new Listing(page.rows().stream().map(PlanView::of).toList(), page.nextPageToken()));
    }

    @GET
    @Path("/{id}")
    public Uni<PlanView> retrieve(@RestPath String id, Call call) {
        return catalogue.get(call.merchant().id(), planId(id)).map(PlanView::of);
    }

    @POST
    @Path("/{id}/deactivate")
    public Uni<Reply> deactivate(@RestPath String id, Call call) {
        return idempotency.once(
                call, receipt -> catalogue.deactivate(call.merchant().id(), planId(id), call.now(), receipt));
    }

    private static UUID planId(String text) {
        return Call.id("Subscription plan", text);
    }
}
