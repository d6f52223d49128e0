package dev.perennial.platform.data.events;

import dev.perennial.contracts.Refusal;
import dev.perennial.platform.data.events.ParkedStore.Parked;
import dev.perennial.platform.data.requests.Paging;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.web.Call;
import dev.perennial.platform.web.Errors;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

/** The operator's view of parked messages. The gateway picks the service by its name in the path. */
@Path("/admin/{service}/parked-messages")
@Cancellable(false)
public class ParkedResource {
    public record Listing(
            List<Parked> parkedMessages, @Nullable String nextPageToken) {}

    private final ParkedStore store;
    private final Inbox inbox;

    ParkedResource(ParkedStore store, Inbox inbox) {
        this.store = store;
        this.inbox = inbox;
    }

    @GET
    public Uni<Listing> list(Call call) {
        var paging = Paging.newestFirst(call);
        return store.page(paging)
                .map(rows -> paging.page(rows, row -> new Paging.Position(row.parkedAt(), row.id()), row -> row))
                .map(page -> new Listing(page.rows(), page.nextPageToken()));
    }

    /** Replays, in order, every parked message with this one's key, and stops at one that still fails. */
    @POST
    @Path("/{id}/replay")
    public Uni<Void> replay(@RestPath String id) {
        return store.queueOf(number(id)).chain(queue -> {
            if (queue.isEmpty()) {
                throw unknown(id);
            }
            return Unis.each(queue, this::replay);
        });
    }

    @DELETE
    @Path("/{id}")
    public Uni<Void> discard(@RestPath String id) {
        return store.remove(number(id))
                .chain(removed -> removed ? Unis.done() : Uni.createFrom().failure(unknown(id)));
    }

    private Uni<?> replay(Parked parked) {
        return inbox.deliver(List.of(parked.message()))
                .onFailure(failure -> !Errors.temporary(failure))
                .transform(failure -> Refusal.rule(
                        "replay_failed", "Message " + parked.id() + " still cannot be handled: " + failure))
                .chain(() -> store.remove(parked.id()));
    }

    private static long number(String id) {
        if (!id.matches("\\d{1,18}")) {
            throw unknown(id);
        }
        return Long.parseLong(id);
    }

    private static Refusal unknown(String id) {
        return Refusal.notFound("Parked message", id);
    }
}
