package dev.perennial.subscriptions.sandbox;

import dev.perennial.contracts.Refusal;
import dev.perennial.platform.data.requests.Paging;
import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.data.sql.Where;
import dev.perennial.platform.web.Call;
import dev.perennial.subscriptions.order.OrderBody;
import dev.perennial.subscriptions.order.OrderReader;
import dev.perennial.subscriptions.payment.DeclineReasons;
import dev.perennial.subscriptions.payment.Providers;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.math.BigInteger;
import java.util.Currency;
import java.util.List;
import java.util.UUID;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

@Path("/sandbox")
@Cancellable(false)
public class SandboxResource {
    public record Taken(UUID orderId, BigInteger amount, Currency currency) {}

    public record Ledger(List<Taken> charges, @Nullable String nextPageToken) {}

    private final Database database;
    private final OrderReader orders;
    private final SandboxCheckout checkout;

    SandboxResource(Database database, OrderReader orders, SandboxCheckout checkout) {
        this.database = database;
        this.orders = orders;
        this.checkout = checkout;
    }

    @POST
    @Path("/orders/{id}/pay")
    public Uni<OrderBody> pay(Call call, @RestPath String id) {
        return orders.owner(call.merchant().id(), Call.id("Order", id))
                .chain(order -> checkout.pay(
                        call.merchant(),
                        order,
                        TestCard.of(call.body().get("card_number").text(100))));
    }

    /** Each call replaces the card's whole behaviour. */
    @POST
    @Path("/payment-methods/{id}/outcome")
    public Uni<Void> setOutcome(Call call, @RestPath String id) {
        var body = call.body();
        return database.update(
                        """
                update sandbox_cards set decline_reason = $3, latency_ms = $4, lose_replies = $5
                where id = (select reference::uuid from payment_methods where id = $1 and merchant_id = $2 and usable and provider = $6)""",
                        Call.id("Payment method", id),
                        call.merchant().id(),
                        body.get("decline_reason").orNull(reason -> reason.oneOf(DeclineReasons.ALL)),
                        body.get("latency_ms")
                                .optional(millis -> millis.integer(0, 60_000))
                                .orElse(0L),
                        body.get("lose_replies")
                                .optional(count -> count.integer(0, 1_000_000))
                                .orElse(0L),
                        Providers.SANDBOX)
                .chain(changed ->
                        changed > 0 ? Unis.done() : Uni.createFrom().failure(Refusal.notFound("Payment method", id)));
    }

    /** Money taken: no declines, no refunds, and no checks of a card for nothing. */
    @GET
    @Path("/charges")
    public Uni<Ledger> charges(Call call) {
        var paging = Paging.newestFirst(call);
        return new Where()
                .and(
                        "merchant_id = ? and decline_reason is null and not refund and amount > 0",
                        call.merchant().id())
                .newestFirst(database, "select * from sandbox_charges c", "c", paging, row -> row)
                .map(rows -> paging.page(
                        rows,
                        row -> new Paging.Position(row.time("created_at"), row.bigint("seq")),
                        row -> new Taken(
                                row.id("order_id"),
                                row.money("amount").amount(),
                                row.money("amount").currency())))
                .map(page -> new Ledger(page.rows(), page.nextPageToken()));
    }
}
