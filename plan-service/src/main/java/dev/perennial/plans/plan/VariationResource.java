package dev.perennial.plans.plan;

import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.plan.Plan;
import dev.perennial.platform.web.Call;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;

/** How another service finds the plan that a variation belongs to, as it stands now. */
@Path("/internal/merchants/{merchantId}/variations/{id}")
@Cancellable(false)
public class VariationResource {
    private static final String WHAT = "Plan variation";

    private final Catalogue catalogue;

    VariationResource(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    @GET
    public Uni<Plan> plan(@RestPath String merchantId, @RestPath String id) {
        return catalogue
                .offer(Call.id("Merchant", merchantId), Call.id(WHAT, id))
                .map(found ->
                        found.orElseThrow(() -> Refusal.notFound(WHAT, id)).plan());
    }
}
