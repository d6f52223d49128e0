package dev.perennial.subscriptions.order;

import static java.util.stream.Collectors.groupingBy;

import dev.perennial.contracts.Refusal;
import dev.perennial.platform.data.requests.Paging;
import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.data.sql.Sql;
import dev.perennial.platform.data.sql.Where;
import dev.perennial.subscriptions.payment.PaymentBody;
import dev.perennial.subscriptions.payment.PaymentReader;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** Reads orders, with their customer and their payments. */
@Singleton
public class OrderReader {
    private static final String SELECT =
            "select o.*, c.email, c.full_name, c.phone from orders o join customers c on c.id = o.customer_id";

    /** Whose an order is. */
    public record Owner(UUID orderId, UUID merchantId, UUID subscriptionId, UUID customerId, boolean manual) {}

    private final Database database;
    private final PaymentReader payments;
    private final CheckoutLinks links;

    OrderReader(Database database, PaymentReader payments, CheckoutLinks links) {
        this.database = database;
        this.payments = payments;
        this.links = links;
    }

    /** Fails with a 404 refusal, as does {@link #body}, unless it is the merchant's. */
    public Uni<Owner> owner(UUID merchantId, UUID orderId) {
        return owner(orderId)
                .map(found -> found.filter(owner -> owner.merchantId().equals(merchantId))
                        .orElseThrow(() -> Refusal.notFound("Order", orderId)));
    }

    public Uni<Optional<Owner>> owner(UUID orderId) {
        return ownerBy("id", orderId);
    }

    public Uni<Optional<Owner>> ownerOfToken(UUID token) {
        return ownerBy("token", token);
    }

    public Uni<OrderBody> body(UUID merchantId, UUID orderId) {
        return body(database, merchantId, orderId);
    }

    public Uni<OrderBody> body(Sql sql, UUID merchantId, UUID orderId) {
        return sql.first(SELECT + " where o.id = $1 and o.merchant_id = $2", row -> row, orderId, merchantId)
                .map(found -> found.orElseThrow(() -> Refusal.notFound("Order", orderId)))
                .chain(row -> payments.ofOrders(sql, List.of(orderId)).map(paid -> OrderBody.of(row, paid, links)));
    }

    /** The conditions name the orders table "o". */
    Uni<Paging.Page<OrderBody>> page(Where where, Paging paging) {
        return where.newestFirst(database, SELECT, "o", paging, row -> row)
                .chain(rows -> payments.ofOrders(
                                database, rows.stream().map(row -> row.id("id")).toList())
                        .map(paid -> {
                            var byOrder = paid.stream().collect(groupingBy(PaymentBody::orderId));
                            return paging.page(
                                    rows,
                                    row -> new Paging.Position(row.time("created_at"), row.bigint("seq")),
                                    row -> OrderBody.of(row, byOrder.getOrDefault(row.id("id"), List.of()), links));
                        }));
    }

    private Uni<Optional<Owner>> ownerBy(String column, UUID value) {
        return database.first(
                "select id, merchant_id, subscription_id, customer_id, manual from orders where " + column + " = $1",
                row -> new Owner(
                        row.id("id"),
                        row.id("merchant_id"),
                        row.id("subscription_id"),
                        row.id("customer_id"),
                        row.bool("manual")),
                value);
    }
}
