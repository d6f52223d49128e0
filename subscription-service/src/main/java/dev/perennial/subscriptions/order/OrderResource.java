package dev.perennial.subscriptions.order;

import dev.perennial.platform.data.requests.Idempotency;
import dev.perennial.platform.data.requests.Paging;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.data.sql.Where;
import dev.perennial.platform.web.Call;
import dev.perennial.platform.web.Field;
import dev.perennial.platform.web.Json;
import dev.perennial.platform.web.Reply;
import dev.perennial.subscriptions.subscription.Commands;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

@Path("/api/orders")
@Cancellable(false)
public class OrderResource {
    static final int LONGEST_TEXT = 1024;

    /** Clients may also filter by "authorised", which no order here ever is. */
    private static final List<String> STATES = Stream.concat(
                    Arrays.stream(OrderState.values()).map(Json::name), Stream.of("authorised"))
            .toList();

    public record Listing(List<OrderBody> orders, @Nullable String nextPageToken) {
        static Listing of(Paging.Page<OrderBody> page) {
            return new Listing(page.rows(), page.nextPageToken());
        }
    }

    private final OrderReader orders;
    private final Commands commands;
    private final Refunds refunds;
    private final Idempotency idempotency;

    OrderResource(OrderReader orders, Commands commands, Refunds refunds, Idempotency idempotency) {
        this.orders = orders;
        this.commands = commands;
        this.refunds = refunds;
        this.idempotency = idempotency;
    }

    @GET
    public Uni<Listing> list(Call call) {
        var states =
                call.queries("state").stream().map(state -> state.oneOf(STATES)).toList();
        var where = new Where()
                .and("o.merchant_id = ?", call.merchant().id())
                .andIf("o.subscription_id = ?", call.query("subscription_id").optional(Field::id))
                .andIf("o.customer_id = ?", call.query("customer_id").optional(Field::id))
                .andAnyOf("o.state", states);
        if (!states.isEmpty() && !states.contains(Json.name(OrderState.COMPLETED))) {
            // Lets the planner see that the index of unfinished orders serves.
            where.and("o.state <> 'completed'");
        }
        call.query("merchant_order_data_reference")
                .optional(reference -> reference.anyText(LONGEST_TEXT))
                .ifPresent(
                        reference -> where.and("md5(o.reference) = md5(?) and o.reference = ?", reference, reference));
        // No order has a location.
        call.query("location_id").optional(Field::id).ifPresent(location -> where.and("false"));
        return orders.page(where, Paging.newestFirst(call)).map(Listing::of);
    }

    @GET
    @Path("/{id}")
    public Uni<OrderBody> retrieve(Call call, @RestPath String id) {
        return orders.body(call.merchant().id(), Call.id("Order", id));
    }

    @POST
    @Path("/{id}/refund")
    public Uni<Reply> refund(Call call, @RestPath String id) {
        return idempotency.once(call, receipt -> {
            var request = RefundRequest.read(call.body());
            return orders.owner(call.merchant().id(), Call.id("Order", id))
                    .chain(order -> refunds.refund(call.merchant(), order, request, receipt));
        });
    }

    @POST
    @Path("/{id}/mark-paid")
    public Uni<Reply> markPaid(Call call, @RestPath String id) {
        return idempotency.once(call, receipt -> {
            var reference = call.body().get("reference").text(LONGEST_TEXT);
            return orders.owner(call.merchant().id(), Call.id("Order", id))
                    .chain(order -> commands.runThen(
                            call.merchant(),
                            order.subscriptionId(),
                            (tx, loaded) -> {
                                loaded.life().collecting().markPaid(order.orderId(), reference, loaded.now());
                                return Unis.item(order.orderId());
                            },
                            (tx, orderId) -> orders.body(tx, order.merchantId(), orderId)
                                    .chain(paid -> receipt.keep(tx, Reply.ok(paid)))));
        });
    }
}
