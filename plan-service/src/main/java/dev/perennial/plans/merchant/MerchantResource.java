package dev.perennial.plans.merchant;

import dev.perennial.contracts.merchant.Merchant;
import dev.perennial.contracts.merchant.Settings;
import dev.perennial.platform.data.requests.Paging;
import dev.perennial.platform.web.Call;
import dev.perennial.platform.web.Field;
import dev.perennial.platform.web.Ids;
import dev.perennial.platform.web.Reply;
import dev.perennial.platform.web.Sealer;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

/** The operator's routes for merchants, their settings, keys and provider. */
@Path("/admin/merchants")
@Cancellable(false)
public class MerchantResource {
    private static final int LONGEST_NAME = 250;

    record Created(UUID id, String name, Merchant.Mode mode, String keyId, String secretKey) {}

    record Listing(List<MerchantView> merchants, @Nullable String nextPageToken) {}

    record Keys(List<KeyView> keys) {}

    record KeyView(String keyId) {}

    private final Merchants merchants;
    private final Sealer sealer;

    MerchantResource(Merchants merchants, Sealer sealer) {
        this.merchants = merchants;
        this.sealer = sealer;
    }

    @POST
    public Uni<Reply> create(Call call) {
        var body = call.body();
        var key = NewKey.random();
        var realTime = Instant.now().truncatedTo(ChronoUnit.MICROS);
        var merchant = Account.open(
                Ids.next(),
                body.get("name").text(LONGEST_NAME),
                body.get("mode").oneOf(Merchant.Mode.class),
                body.get("clock").orNull(Field::instant),
                key.hashed(),
                realTime);
        var created = new Created(merchant.id(), merchant.name(), merchant.mode(), key.keyId(), key.secretKey());
        return merchants.add(merchant, realTime).replaceWith(Reply.created(created));
    }

    @GET
    public Uni<Listing> list(Call call) {
        return merchants.page(Paging.newestFirst(call)).map(page -> new Listing(page.rows(), page.nextPageToken()));
    }

    @GET
    @Path("/{id}")
    public Uni<MerchantView> retrieve(@RestPath String id) {
        return merchants.get(id).map(MerchantView::of);
    }

    @GET
    @Path("/{id}/settings")
    public Uni<Settings> settings(@RestPath String id) {
        return merchants.get(id).map(Merchant::settings);
    }

    @PATCH
    @Path("/{id}/settings")
    public Uni<Settings> changeSettings(@RestPath String id, Call call) {
        return merchants
                .change(
                        id,
                        account -> account.choose(SettingsReader.read(
                                call.body(), account.merchant().settings())))
                .map(Merchant::settings);
    }

    @GET
    @Path("/{id}/keys")
    public Uni<Keys> keys(@RestPath String id) {
        return merchants
                .get(id)
                .map(merchant -> new Keys(merchant.keys().stream()
                        .map(key -> new KeyView(key.id()))
                        .toList()));
    }

    @POST
    @Path("/{id}/keys")
    public Uni<Reply> addKey(@RestPath String id) {
        var key = NewKey.random();
        return merchants.change(id, account -> account.addKey(key.hashed())).replaceWith(Reply.created(key));
    }

    @DELETE
    @Path("/{id}/keys/{keyId}")
    public Uni<Void> revokeKey(@RestPath String id, @RestPath String keyId) {
        return merchants.change(id, account -> account.revokeKey(keyId)).replaceWithVoid();
    }

    @PUT
    @Path("/{id}/stripe")
    public Uni<Void> connectStripe(@RestPath String id, Call call) {
        UnaryOperator<String> seal = secret -> sealer.seal("provider-secret", secret);
        return merchants
                .change(
                        id,
                        account -> account.collectThrough(StripeReader.read(
                                call.body(), account.merchant().mode(), seal)))
                .replaceWithVoid();
    }

    @DELETE
    @Path("/{id}/stripe")
    public Uni<Void> disconnectStripe(@RestPath String id) {
        return merchants.change(id, account -> account.collectThrough(null)).replaceWithVoid();
    }
}
