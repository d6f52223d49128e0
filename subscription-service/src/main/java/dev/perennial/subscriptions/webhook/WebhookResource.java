package dev.perennial.subscriptions.webhook;

import dev.perennial.platform.data.requests.Idempotency;
import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.data.sql.Tx;
import dev.perennial.platform.web.Call;
import dev.perennial.platform.web.Ids;
import dev.perennial.platform.web.Json;
import dev.perennial.platform.web.Reply;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;

@Path("/api/webhooks")
@Cancellable(false)
public class WebhookResource {
    public record Body(UUID id, String url, List<String> events, String signingSecret) {}

    public record Listing(List<Body> webhooks) {}

    private final Database database;
    private final Idempotency idempotency;
    private final WebhookStore store;
    private final Vault vault;
    private final WebhookRequest request;

    WebhookResource(
            Database database,
            Idempotency idempotency,
            WebhookStore store,
            Vault vault,
            @ConfigProperty(name = Dispatcher.ALLOW_PRIVATE, defaultValue = "false") boolean allowPrivate) {
        this.database = database;
        this.idempotency = idempotency;
        this.store = store;
        this.vault = vault;
        this.request = new WebhookRequest(allowPrivate);
    }

    @POST
    public Uni<Body> create(Call call) {
        return once(call, tx -> {
            var id = Ids.next();
            var webhook = new Webhook(
                    id,
                    request.url(call.body().get("url")),
                    WebhookRequest.events(call.body().get("events")),
                    vault.seal(id, SigningSecrets.only(Vault.newSecret())));
            return store.add(tx, call.merchant().id(), webhook).replaceWith(webhook);
        });
    }

    @GET
    public Uni<Listing> list(Call call) {
        return store.newestFirst(call.merchant().id())
                .map(all -> new Listing(all.stream().map(this::body).toList()));
    }

    @GET
    @Path("/{id}")
    public Uni<Body> retrieve(Call call, @RestPath String id) {
        return store.existing(call.merchant().id(), Call.id("Webhook", id)).map(this::body);
    }

    @PATCH
    @Path("/{id}")
    public Uni<Body> update(Call call, @RestPath String id) {
        var url = call.body().get("url").optional(request::url);
        var events = call.body().get("events").optional(WebhookRequest::events);
        return database.inTransaction(tx -> store.change(
                        tx,
                        call.merchant().id(),
                        Call.id("Webhook", id),
                        old -> new Webhook(
                                old.id(), url.orElse(old.url()), events.orElse(old.events()), old.sealedSecrets()))
                .map(this::body));
    }

    @DELETE
    @Path("/{id}")
    public Uni<Reply> delete(Call call, @RestPath String id) {
        return database.inTransaction(tx ->
                store.delete(tx, call.merchant().id(), Call.id("Webhook", id)).replaceWith(Reply.NO_CONTENT));
    }

    @POST
    @Path("/{id}/rotate-signing-secret")
    public Uni<Body> rotate(Call call, @RestPath String id) {
        var overlap = call.body()
                .get("expiration_period")
                .optional(WebhookRequest::overlap)
                .orElse(Duration.ZERO);
        return once(
                call,
                tx -> store.change(tx, call.merchant().id(), Call.id("Webhook", id), old -> rotated(old, overlap)));
    }

    /** With no overlap the old secrets end at once, as one that has leaked must, and need not even be readable. */
    private Webhook rotated(Webhook old, Duration overlap) {
        var next = Vault.newSecret();
        var secrets =
                overlap.isZero() ? SigningSecrets.only(next) : vault.open(old).rotate(next, overlap, Instant.now());
        return new Webhook(old.id(), old.url(), old.events(), vault.seal(old.id(), secrets));
    }

    /** What is kept under an idempotency key is the webhook with its secrets still sealed. */
    private Uni<Body> once(Call call, Function<Tx, Uni<Webhook>> work) {
        return idempotency
                .once(
                        call,
                        receipt -> database.inTransaction(
                                tx -> work.apply(tx).chain(webhook -> receipt.keep(tx, Reply.ok(webhook)))))
                .map(kept -> body(Json.read(kept.json(), Webhook.class)));
    }

    private Body body(Webhook webhook) {
        return new Body(
                webhook.id(),
                webhook.url(),
                webhook.events(),
                vault.open(webhook).current());
    }
}
