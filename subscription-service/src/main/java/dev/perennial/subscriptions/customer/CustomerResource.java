package dev.perennial.subscriptions.customer;

import dev.perennial.contracts.Refusal;
import dev.perennial.platform.data.requests.Idempotency;
import dev.perennial.platform.data.requests.Paging;
import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.web.Call;
import dev.perennial.platform.web.Ids;
import dev.perennial.platform.web.Reply;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

@Path("/api/customers")
@Cancellable(false)
public class CustomerResource {
    public record Listing(
            List<CustomerBody> customers, @Nullable String nextPageToken) {}

    private final Database database;
    private final Idempotency idempotency;
    private final CustomerStore customers;
    private final PaymentMethodStore cards;

    CustomerResource(Database database, Idempotency idempotency, CustomerStore customers, PaymentMethodStore cards) {
        this.database = database;
        this.idempotency = idempotency;
        this.customers = customers;
        this.cards = cards;
    }

    @POST
    public Uni<Reply> create(Call call) {
        return idempotency.once(call, receipt -> {
            var details = DetailsRequest.create(call.body());
            return database.inSession(tx -> customers
                    .persist(new CustomerEntity(Ids.next(), call.merchant().id(), details, call.now()))
                    .chain(customer -> receipt.keep(tx, Reply.created(CustomerBody.of(customer, null)))));
        });
    }

    @GET
    public Uni<Listing> list(Call call) {
        var paging = Paging.newestFirst(call);
        var search = call.query("search").optional(text -> text.anyText(255));
        return database.reading(() -> customers.newestFirst(call.merchant().id(), paging, search))
                .map(rows -> paging.page(
                        rows, row -> new Paging.Position(row.createdAt, row.seq), row -> CustomerBody.of(row, null)))
                .map(page -> new Listing(page.rows(), page.nextPageToken()));
    }

    @GET
    @Path("/{id}")
    public Uni<CustomerBody> retrieve(Call call, @RestPath String id) {
        return database.reading(() -> customers
                .existing(call.merchant().id(), Call.id("Customer", id))
                .chain(this::withCards));
    }

    @PATCH
    @Path("/{id}")
    public Uni<CustomerBody> update(Call call, @RestPath String id) {
        return database.inSession(tx -> customers
                .lock(call.merchant().id(), Call.id("Customer", id))
                .invoke(customer -> customer.change(DetailsRequest.update(call.body(), customer.details()), call.now()))
                .chain(this::withCards));
    }

    @DELETE
    @Path("/{id}")
    public Uni<Reply> delete(Call call, @RestPath String id) {
        return database.inSession(tx -> customers
                .lock(call.merchant().id(), Call.id("Customer", id))
                .call(this::checkNothingIsLive)
                .invoke(customer -> customer.erase(call.now()))
                .chain(customer -> cards.retireAll(customer.id))
                .replaceWith(Reply.NO_CONTENT));
    }

    private Uni<?> checkNothingIsLive(CustomerEntity customer) {
        return customers.liveSubscription(customer.id).invoke(live -> {
            if (live.isPresent()) {
                throw Refusal.rule(
                        "customer_has_live_subscription",
                        "The customer cannot be deleted while subscription " + live.get()
                                + " may still be charged; cancel it, and wait for its last usage to be billed");
            }
        });
    }

    private Uni<CustomerBody> withCards(CustomerEntity customer) {
        return cards.ofCustomer(customer.id).map(saved -> CustomerBody.of(customer, saved));
    }
}
