package dev.perennial.cycles.schedule;

import dev.perennial.contracts.cycle.Fence;
import dev.perennial.platform.web.Call;
import dev.perennial.platform.web.Json;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.nio.charset.StandardCharsets;
import org.jboss.resteasy.reactive.server.Cancellable;

@Path("/internal/fences")
public class FenceResource {
    private final Fences fences;

    FenceResource(Fences fences) {
        this.fences = fences;
    }

    @POST
    @Cancellable(false)
    public Uni<Void> fence(Call call) {
        return fences.set(Json.read(new String(call.bytes(), StandardCharsets.UTF_8), Fence.class));
    }
}
