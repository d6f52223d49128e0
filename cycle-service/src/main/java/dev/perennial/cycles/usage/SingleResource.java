package dev.perennial.cycles.usage;

import static java.util.Objects.requireNonNull;

import dev.perennial.contracts.Refusal;
import dev.perennial.platform.web.Call;
import dev.perennial.platform.web.Reply;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import org.jboss.resteasy.reactive.server.Cancellable;

/** Takes one record. Apart from {@link UsageResource}, where Panache prepares a session for every request. */
@Path(SingleResource.PATH)
public class SingleResource {
    static final String PATH = "/api/subscription-usages";

    private final UsageIntake intake;

    SingleResource(UsageIntake intake) {
        this.intake = intake;
    }

    @POST
    @Cancellable(false)
    public Uni<Reply> create(Call call) {
        var entry = new UsageIntake.Entry(report(call));
        return intake.take(call.merchant(), List.of(entry)).map(taken -> {
            if (entry.usage == null) {
                throw requireNonNull(entry.refusal);
            }
            return Reply.created(entry.usage);
        });
    }

    static UsageReport report(Call call) {
        var key = call.idempotencyKey()
                .orElseThrow(() -> Refusal.invalid(
                        "Idempotency-Key", "is required: send that header with a value unique to this record"));
        return UsageReport.read(call.merchant().id(), key, call.body());
    }
}
