package dev.perennial.subscriptions.customer;

import dev.perennial.contracts.Refusal;
import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.web.Call;
import dev.perennial.platform.web.Field;
import dev.perennial.platform.web.Reply;
import io.smallrye.mutiny.Uni;
import jakarta.persistence.LockModeType;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.Path;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;

@Path("/api/customers/{customerId}/payment-methods")
@Cancellable(false)
public class PaymentMethodResource {
    public record Listing(List<PaymentMethodBody> paymentMethods) {}

    private final Database database;
    private final CustomerStore customers;
    private final PaymentMethodStore cards;

    PaymentMethodResource(Database database, CustomerStore customers, PaymentMethodStore cards) {
        this.database = database;
        this.customers = customers;
        this.cards = cards;
    }

    @GET
    public Uni<Listing> list(Call call, @RestPath String customerId) {
        boolean onlyMerchant = call.query("only_merchant").optional(Field::bool).orElse(false);
        return database.reading(() -> customer(call, customerId).chain(customer -> cards.ofCustomer(customer.id)))
                .map(saved -> new Listing(saved.stream()
                        .filter(card -> !onlyMerchant || card.savedFor().equals(PaymentMethodEntity.FOR_MERCHANT))
                        .toList()));
    }

    @GET
    @Path("/{id}")
    public Uni<PaymentMethodBody> retrieve(Call call, @RestPath String customerId, @RestPath String id) {
        return database.reading(() -> card(call, customerId, id, LockModeType.NONE))
                .map(PaymentMethodEntity::body);
    }

    @PATCH
    @Path("/{id}")
    public Uni<PaymentMethodBody> update(Call call, @RestPath String customerId, @RestPath String id) {
        var savedFor =
                call.body().get("saved_for").optional(value -> value.oneOf(List.of(PaymentMethodEntity.FOR_CUSTOMER)));
        return savedFor.isEmpty()
                ? retrieve(call, customerId, id)
                : database.inSession(tx -> lockUnused(call, customerId, id).map(card -> {
                    card.savedFor = savedFor.get();
                    return card.body();
                }));
    }

    @DELETE
    @Path("/{id}")
    public Uni<Reply> delete(Call call, @RestPath String customerId, @RestPath String id) {
        return database.inSession(tx -> lockUnused(call, customerId, id).map(card -> {
            card.usable = false;
            return Reply.NO_CONTENT;
        }));
    }

    /** The lock waits for payments that are being started with the card, and keeps new ones out. */
    private Uni<PaymentMethodEntity> lockUnused(Call call, String customerId, String id) {
        return card(call, customerId, id, LockModeType.PESSIMISTIC_WRITE)
                .call(card -> cards.dependentSubscription(card).invoke(dependent -> {
                    if (dependent.isPresent()) {
                        throw Refusal.rule(
                                "payment_method_in_use",
                                "Subscription " + dependent.get()
                                        + " depends on this payment method; replace its card or cancel it, and let its payments finish");
                    }
                }));
    }

    private Uni<PaymentMethodEntity> card(Call call, String customerId, String id, LockModeType lock) {
        return customer(call, customerId)
                .chain(customer -> cards.existing(customer.id, Call.id("Payment method", id), lock));
    }

    private Uni<CustomerEntity> customer(Call call, String id) {
        return customers.existing(call.merchant().id(), Call.id("Customer", id));
    }
}
