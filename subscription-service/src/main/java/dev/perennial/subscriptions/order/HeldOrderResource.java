package dev.perennial.subscriptions.order;

import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.merchant.Merchant;
import dev.perennial.platform.data.merchants.MerchantDirectory;
import dev.perennial.platform.data.requests.Paging;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.data.sql.Where;
import dev.perennial.platform.web.Call;
import dev.perennial.subscriptions.subscription.Commands;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;

/** Orders too large to charge until the operator has looked at them. */
@Path("/admin/held-orders")
@Cancellable(false)
public class HeldOrderResource {
    private enum Action {
        CHARGE,
        WRITE_OFF
    }

    private final OrderReader orders;
    private final MerchantDirectory merchants;
    private final Commands commands;

    HeldOrderResource(OrderReader orders, MerchantDirectory merchants, Commands commands) {
        this.orders = orders;
        this.merchants = merchants;
        this.commands = commands;
    }

    @GET
    public Uni<OrderResource.Listing> list(Call call) {
        return orders.page(new Where().and("o.held"), Paging.newestFirst(call)).map(OrderResource.Listing::of);
    }

    @POST
    @Path("/{id}/release")
    public Uni<OrderBody> release(Call call, @RestPath String id) {
        var action = call.body().get("action").oneOf(Action.class);
        return orders.owner(Call.id("Order", id))
                .map(found -> found.orElseThrow(() -> Refusal.notFound("Order", id)))
                .call(order -> merchants.byId(order.merchantId()).chain(merchant -> release(merchant, order, action)))
                .chain(order -> orders.body(order.merchantId(), order.orderId()));
    }

    private Uni<?> release(Merchant merchant, OrderReader.Owner order, Action action) {
        return commands.run(merchant, order.subscriptionId(), (tx, loaded) -> {
            loaded.life().collecting().release(order.orderId(), action == Action.WRITE_OFF, loaded.now());
            return Unis.done();
        });
    }
}
