package dev.perennial.cycles.hold;

import dev.perennial.platform.web.Call;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import java.time.Duration;
import java.time.Instant;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

@Path("/admin/cutoff-hold")
public class CutoffHoldResource {
    private static final Duration LONGEST = Duration.ofDays(30);

    public record HoldView(boolean held, @Nullable Instant until) {}

    private final CutoffHold hold;

    CutoffHoldResource(CutoffHold hold) {
        this.hold = hold;
    }

    @GET
    public Uni<HoldView> show() {
        return hold.until().map(until -> new HoldView(until.isPresent(), until.orElse(null)));
    }

    @PUT
    @Cancellable(false)
    public Uni<HoldView> set(Call call) {
        var field = call.body().get("until");
        var until = field.instant();
        var now = Instant.now();
        if (!until.isAfter(now) || until.isAfter(now.plus(LONGEST))) {
            throw field.invalid("must be in the future, by at most " + LONGEST.toDays() + " days");
        }
        return hold.set(until).replaceWith(new HoldView(true, until));
    }

    @DELETE
    @Cancellable(false)
    public Uni<Void> lift() {
        return hold.set(null);
    }
}
