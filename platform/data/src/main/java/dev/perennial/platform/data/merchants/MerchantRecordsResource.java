package dev.perennial.platform.data.merchants;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.merchant.Merchant;
import dev.perennial.contracts.merchant.MerchantChanges;
import dev.perennial.platform.web.Call;
import dev.perennial.platform.web.Json;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;

/** How the services share merchants directly. */
@Path("/internal")
public class MerchantRecordsResource {
    private final MerchantDirectory directory;
    private final MerchantStore store;

    MerchantRecordsResource(MerchantDirectory directory, MerchantStore store) {
        this.directory = directory;
        this.store = store;
    }

    @GET
    @Path("/merchants")
    public Uni<MerchantChanges> changes(Call call) {
        return store.changedSince(call.query("changed_since").instant());
    }

    @GET
    @Path("/merchants/{id}")
    public Uni<Merchant> byId(@RestPath String id) {
        return directory.byId(Call.id("Merchant", id));
    }

    @GET
    @Path("/merchant-keys/{hash}")
    public Uni<Merchant> byKey(@RestPath String hash) {
        return directory.byKeyHash(hash).map(found -> found.orElseThrow(() -> Refusal.notFound("Key", "given")));
    }

    @PUT
    @Path("/merchants/{id}")
    @Cancellable(false)
    public Uni<Void> copy(Call call) {
        return directory.copy(List.of(Json.read(new String(call.bytes(), UTF_8), Merchant.class)));
    }
}
