package dev.perennial.subscriptions.payment;

import dev.perennial.contracts.merchant.Merchant;
import dev.perennial.platform.data.requests.Idempotency;
import dev.perennial.platform.data.requests.Receipt;
import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.web.Call;
import dev.perennial.platform.web.Field;
import dev.perennial.platform.web.Reply;
import dev.perennial.subscriptions.order.OrderReader;
import dev.perennial.subscriptions.subscription.Commands;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.UUID;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;

@Path("/api/orders/{id}/payments")
@Cancellable(false)
public class OrderPaymentsResource {
    private final Database database;
    private final OrderReader orders;
    private final PaymentReader payments;
    private final CardStore cards;
    private final Commands commands;
    private final Idempotency idempotency;

    OrderPaymentsResource(
            Database database,
            OrderReader orders,
            PaymentReader payments,
            CardStore cards,
            Commands commands,
            Idempotency idempotency) {
        this.database = database;
        this.orders = orders;
        this.payments = payments;
        this.cards = cards;
        this.commands = commands;
        this.idempotency = idempotency;
    }

    @GET
    public Uni<List<PaymentBody>> list(Call call, @RestPath String id) {
        return orders.owner(call.merchant().id(), Call.id("Order", id))
                .chain(order -> payments.ofOrders(database, List.of(order.orderId())));
    }

    @POST
    public Uni<Reply> payWithSavedCard(Call call, @RestPath String id) {
        return idempotency.once(call, receipt -> {
            var card = savedCard(call.body().get("saved_payment_method"));
            return orders.owner(call.merchant().id(), Call.id("Order", id))
                    .chain(order -> pay(call.merchant(), order, card, receipt))
                    .chain(paymentId -> payments.one(database, call.merchant().id(), paymentId))
                    .chain(payment -> receipt.finish(Reply.ok(payment)));
        });
    }

    private Uni<UUID> pay(Merchant merchant, OrderReader.Owner order, Field card, Receipt receipt) {
        return commands.runThen(
                merchant,
                order.subscriptionId(),
                (tx, loaded) -> cards.hold(tx, List.of(card.id()))
                        .map(held -> held.cause(order.customerId(), card))
                        .map(cause -> loaded.life()
                                .collecting()
                                .pay(order.orderId(), card.id(), cause, loaded.now())
                                .id()),
                (tx, paymentId) -> payments.one(tx, merchant.id(), paymentId)
                        .chain(payment -> receipt.keepDraft(tx, Reply.ok(payment)))
                        .replaceWith(paymentId));
    }

    private static Field savedCard(Field method) {
        method.get("type").oneOf(List.of("card"));
        method.get("initiator").oneOf(List.of("customer", "merchant"));
        method.get("id").id();
        return method.get("id");
    }
}
