package dev.perennial.plans.resync;

import dev.perennial.plans.merchant.Merchants;
import dev.perennial.plans.plan.Catalogue;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.jboss.resteasy.reactive.server.Cancellable;

/** Publishes every merchant and plan again, for when Kafka's data is lost. */
@Path("/admin/plan-service/resync")
@Cancellable(false)
public class ResyncResource {
    private final Merchants merchants;
    private final Catalogue catalogue;

    ResyncResource(Merchants merchants, Catalogue catalogue) {
        this.merchants = merchants;
        this.catalogue = catalogue;
    }

    @POST
    public Uni<Void> resync() {
        return merchants.publishAll().chain(catalogue::publishAll);
    }
}
