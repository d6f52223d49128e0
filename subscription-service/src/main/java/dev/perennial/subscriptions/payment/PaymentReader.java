package dev.perennial.subscriptions.payment;

import dev.perennial.contracts.Refusal;
import dev.perennial.platform.data.sql.Columns;
import dev.perennial.platform.data.sql.Sql;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.UUID;

@Singleton
public class PaymentReader {
    private static final String SELECT =
            "select p.*, m.brand, m.last_four from payments p join payment_methods m on m.id = p.payment_method_id ";

    /** Oldest first. */
    public Uni<List<PaymentBody>> ofOrders(Sql sql, List<UUID> orderIds) {
        return sql.list(
                SELECT + "where p.order_id = any($1) order by p.seq", PaymentBody::of, (Object) Columns.ids(orderIds));
    }

    Uni<PaymentBody> one(Sql sql, UUID merchantId, UUID id) {
        return sql.first(SELECT + "where p.id = $1 and p.merchant_id = $2", PaymentBody::of, id, merchantId)
                .map(found -> found.orElseThrow(() -> Refusal.notFound("Payment", id)));
    }
}
