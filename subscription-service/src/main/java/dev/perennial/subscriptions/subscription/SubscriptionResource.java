package dev.perennial.subscriptions.subscription;

import dev.perennial.contracts.cycle.SubscriptionState;
import dev.perennial.platform.data.requests.Idempotency;
import dev.perennial.platform.data.requests.Paging;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.data.sql.Where;
import dev.perennial.platform.web.Call;
import dev.perennial.platform.web.Field;
import dev.perennial.platform.web.Reply;
import dev.perennial.subscriptions.order.CheckoutLinks;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

/** Creating, reading and updating subscriptions. */
@Path("/api/subscriptions")
@Cancellable(false)
public class SubscriptionResource {
    public record Listing(
            List<SubscriptionBody> subscriptions, @Nullable String nextPageToken) {}

    private final SubscriptionStore store;
    private final SignUp signUp;
    private final Commands commands;
    private final Idempotency idempotency;
    private final CheckoutLinks links;

    SubscriptionResource(
            SubscriptionStore store, SignUp signUp, Commands commands, Idempotency idempotency, CheckoutLinks links) {
        this.store = store;
        this.signUp = signUp;
        this.commands = commands;
        this.idempotency = idempotency;
        this.links = links;
    }

    @POST
    public Uni<Reply> create(Call call) {
        return idempotency.once(call, receipt -> signUp.create(call, receipt));
    }

    @GET
    @Path("/{id}")
    public Uni<SubscriptionBody> retrieve(Call call, @RestPath String id) {
        return store.read(call.merchant().id(), Call.id("Subscription", id))
                .map(stored -> SubscriptionBody.of(Documents.read(stored.document()), links));
    }

    @GET
    public Uni<Listing> list(Call call) {
        var paging = Paging.newestFirst(call);
        var where = new Where()
                .and("merchant_id = ?", call.merchant().id())
                .andIf("customer_id = ?", call.query("customer_id").optional(Field::id));
        where.andAnyOf(
                "state",
                call.queries("state").stream()
                        .map(state -> state.oneOf(SubscriptionState.class))
                        .toList());
        call.query("external_reference")
                .optional(reference -> reference.anyText(SignUp.LONGEST_REFERENCE))
                .ifPresent(reference ->
                        where.and("md5(external_reference) = md5(?) and external_reference = ?", reference, reference));
        return store.page(where, paging)
                .map(rows -> paging.page(
                        rows,
                        row -> new Paging.Position(row.subscription().agreement.createdAt(), row.seq()),
                        row -> SubscriptionBody.of(row.subscription(), links)))
                .map(page -> new Listing(page.rows(), page.nextPageToken()));
    }

    /** A reference left out stays as it is, and null removes it. */
    @PATCH
    @Path("/{id}")
    public Uni<SubscriptionBody> update(Call call, @RestPath String id) {
        var field = call.body().get("external_reference");
        var reference = field.orNull(given -> given.anyText(SignUp.LONGEST_REFERENCE));
        return commands.run(call.merchant(), Call.id("Subscription", id), (tx, loaded) -> {
            var subscription = loaded.subscription();
            loaded.life()
                    .changing()
                    .setExternalReference(
                            field.node().isMissingNode() ? subscription.externalReference : reference, loaded.now());
            return Unis.item(SubscriptionBody.of(subscription, links));
        });
    }
}
