package dev.perennial.subscriptions.webhook;

import dev.perennial.contracts.Refusal;
import dev.perennial.platform.data.requests.Idempotency;
import dev.perennial.platform.data.requests.Paging;
import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.data.sql.Row;
import dev.perennial.platform.data.sql.Tx;
import dev.perennial.platform.data.sql.Where;
import dev.perennial.platform.web.Call;
import dev.perennial.platform.web.Json;
import dev.perennial.platform.web.Reply;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

/** A webhook's delivery log. */
@Path("/api/webhooks/{webhookId}/deliveries")
@Cancellable(false)
public class DeliveryResource {
    /** {@code createdAt} is on the merchant's clock, and the times of attempts are real. */
    public record Body(
            UUID id,
            String event,
            Notice.Payload payload,
            DeliveryState state,
            int attempts,
            Instant createdAt,
            @Nullable Instant lastAttemptAt,
            @Nullable Integer lastStatus,
            @Nullable String lastError,
            @Nullable Instant nextAttemptAt) {}

    public record Listing(List<Body> deliveries, @Nullable String nextPageToken) {}

    private record Listed(Body body, long seq) {}

    private final Database database;
    private final Idempotency idempotency;
    private final WebhookStore webhooks;
    private final Dispatcher dispatcher;

    DeliveryResource(Database database, Idempotency idempotency, WebhookStore webhooks, Dispatcher dispatcher) {
        this.database = database;
        this.idempotency = idempotency;
        this.webhooks = webhooks;
        this.dispatcher = dispatcher;
    }

    @GET
    public Uni<Listing> list(Call call, @RestPath String webhookId) {
        var paging = Paging.newestFirst(call);
        var id = Call.id("Webhook", webhookId);
        var where = new Where().and("webhook_id = ?", id);
        // Written into the statement, so that its plan can use a partial index.
        call.query("state")
                .optional(state -> state.oneOf(DeliveryState.class))
                .ifPresent(state -> where.and("state = '" + Json.name(state) + "'"));
        return webhooks.existing(call.merchant().id(), id)
                .chain(() -> where.newestFirst(
                        database,
                        "select * from webhook_deliveries d",
                        "d",
                        paging,
                        row -> new Listed(body(row), row.bigint("seq"))))
                .map(rows ->
                        paging.page(rows, row -> new Paging.Position(row.body().createdAt(), row.seq()), Listed::body))
                .map(page -> new Listing(page.rows(), page.nextPageToken()));
    }

    /** Queues it afresh under the same id, whatever its state. */
    @POST
    @Path("/{id}/resend")
    public Uni<Reply> resend(Call call, @RestPath String webhookId, @RestPath String id) {
        return idempotency.once(
                call,
                receipt -> database.inTransaction(tx -> {
                    dispatcher.wakeAfter(tx);
                    return webhooks.lock(tx, call.merchant().id(), Call.id("Webhook", webhookId))
                            .chain(webhook -> requeue(tx, webhook, Call.id("Delivery", id)))
                            .chain(delivery -> receipt.keep(tx, Reply.ok(delivery)));
                }));
    }

    private static Uni<Body> requeue(Tx tx, Webhook webhook, UUID id) {
        return tx.first("""
                        update webhook_deliveries set state = 'pending', queued_at = now(), next_attempt_at = now(), failures = 0
                        where id = $1 and webhook_id = $2 returning *""", DeliveryResource::body, id, webhook.id())
                .map(found -> found.orElseThrow(() -> Refusal.notFound("Delivery", id)));
    }

    private static Body body(Row row) {
        var payload = DeliveryQueue.notice(row).payload();
        var state = row.constant("state", DeliveryState.class);
        return new Body(
                row.id("id"),
                payload.event(),
                payload,
                state,
                row.integer("attempts"),
                row.time("created_at"),
                row.orNull("last_attempt_at", Row::time),
                row.orNull("last_status", Row::integer),
                row.orNull("last_error", Row::text),
                state == DeliveryState.PENDING ? row.time("next_attempt_at") : null);
    }
}
