package dev.perennial.subscriptions.payment;

import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.web.Call;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import org.jboss.resteasy.reactive.RestPath;

@Path("/api/payments/{id}")
public class PaymentResource {
    private final Database database;
    private final PaymentReader payments;

    PaymentResource(Database database, PaymentReader payments) {
        this.database = database;
        this.payments = payments;
    }

    @GET
    public Uni<PaymentBody> retrieve(Call call, @RestPath String id) {
        return payments.one(database, call.merchant().id(), Call.id("Payment", id));
    }
}
