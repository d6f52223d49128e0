package dev.perennial.plans.merchant;

import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.web.Call;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;

/** The merchant whose key the request carries. */
@Path("/api/merchant")
public class OwnMerchantResource {
    @GET
    public Uni<MerchantView> retrieve(Call call) {
        return Unis.item(MerchantView.of(call.merchant()));
    }
}
