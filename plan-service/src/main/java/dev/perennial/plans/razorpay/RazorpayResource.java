package dev.perennial.plans.razorpay;

import dev.perennial.contracts.Refusal;
import dev.perennial.plans.plan.Catalogue;
import dev.perennial.plans.plan.ShortId;
import dev.perennial.platform.data.requests.Idempotency;
import dev.perennial.platform.web.Call;
import dev.perennial.platform.web.Reply;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;

@Path("/v1/plans")
@Cancellable(false)
public class RazorpayResource {
    record Listing(String entity, int count, List<RazorpayPlan> items) {}

    private final Catalogue catalogue;
    private final Idempotency idempotency;

    RazorpayResource(Catalogue catalogue, Idempotency idempotency) {
        this.catalogue = catalogue;
        this.idempotency = idempotency;
    }

    @POST
    public Uni<Reply> create(Call call) {
        return idempotency.once(call, receipt -> {
            var offer = RazorpayReader.read(call.body(), call.merchant().id(), call.now());
            return catalogue.add(offer.plan(), offer.wording(), receipt, Reply.ok(RazorpayPlan.of(offer)));
        });
    }

    @GET
    public Uni<Listing> list(Call call) {
        return catalogue
                .flatRates(call.merchant().id(), SliceReader.read(call::query), RazorpayPlan::of)
                .map(plans -> new Listing("collection", plans.size(), plans));
    }

    @GET
    @Path("/{id}")
    public Uni<RazorpayPlan> fetch(@RestPath String id, Call call) {
        if (!ShortId.OF_FLAT_RATE.matcher(id).matches()) {
            throw badId(id + " is not a valid id");
        }
        return catalogue
                .flatRate(call.merchant().id(), id)
                .map(found -> found.map(RazorpayPlan::of)
                        .orElseThrow(() -> badId("The ID provided is invalid or could not be found.")));
    }

    private static Refusal badId(String description) {
        return new Refusal(Refusal.Kind.INVALID, "validation", description);
    }
}
