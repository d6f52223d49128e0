package dev.perennial.plans.clock;

import dev.perennial.plans.merchant.Merchants;
import dev.perennial.platform.data.requests.Idempotency;
import dev.perennial.platform.data.requests.Receipt;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.web.Call;
import dev.perennial.platform.web.Reply;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.util.UUID;
import org.jboss.resteasy.reactive.server.Cancellable;

/** Moves the clock and no more. The gateway then waits for what has fallen due. */
@Path("/sandbox/clock")
@Cancellable(false)
public class ClockResource {
    record Reading(Instant now) {}

    private final Merchants merchants;
    private final Idempotency idempotency;

    ClockResource(Merchants merchants, Idempotency idempotency) {
        this.merchants = merchants;
        this.idempotency = idempotency;
    }

    @GET
    public Uni<Reading> read(Call call) {
        return Unis.item(new Reading(call.now()));
    }

    @POST
    public Uni<Reply> move(Call call) {
        return idempotency.once(call, receipt -> move(call.merchant().id(), ClockReader.read(call.body()), receipt));
    }

    private Uni<Reply> move(UUID merchantId, ClockMove move, Receipt receipt) {
        return merchants.change(
                merchantId,
                account -> account.keepTimeBy(move.apply(account.merchant().clock(), Instant.now())),
                (tx, moved) ->
                        receipt.keep(tx, Reply.ok(new Reading(moved.clock().setTo()))));
    }
}
