package dev.perennial.subscriptions.payment;

import dev.perennial.platform.data.sql.Columns;
import dev.perennial.platform.data.sql.Row;
import dev.perennial.platform.data.sql.Tx;
import dev.perennial.platform.web.Field;
import dev.perennial.subscriptions.order.Charge;
import dev.perennial.subscriptions.subscription.Agreement;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.UUID;

/** The payment_methods table, as paying uses it. */
@Singleton
public class CardStore {
    /** The customer's saved card that a request names. The lock keeps it from being deleted meanwhile. */
    public Uni<Charge.Cause> hold(Tx tx, UUID customerId, Field card) {
        return tx.first(
                        "select saved_for = 'merchant' as reusable from payment_methods where id = $1 and customer_id = $2 and usable for share",
                        row -> row.bool("reusable") ? Charge.Cause.NEW_CARD : Charge.Cause.ONE_OFF,
                        card.id(),
                        customerId)
                .map(found -> found.orElseThrow(
                        () -> card.invalid("is not the id of one of this customer's payment methods")));
    }

    /** It stays out of sight until its payment succeeds. */
    Uni<?> add(Tx tx, UUID id, Agreement agreement, Card card, Instant now) {
        return tx.update(
                """
                insert into payment_methods (id, merchant_id, customer_id, usable, saved_for, provider, reference,
                    customer_reference, brand, last_four, expiry_month, expiry_year, created_at)
                values ($1, $2, $3, false, 'merchant', $4, $5, $6, $7, $8, $9, $10, $11)""",
                id,
                agreement.merchantId(),
                agreement.customerId(),
                card.provider(),
                card.reference(),
                card.customerReference(),
                card.brand(),
                card.lastFour(),
                card.expiryMonth(),
                card.expiryYear(),
                now);
    }

    Uni<?> makeUsable(Tx tx, List<UUID> ids) {
        return Columns.of(ids).id(id -> id).update(tx, """
                update payment_methods m set usable = true
                where id = any($1) and exists(select from customers c where c.id = m.customer_id and c.deleted_at is null)""");
    }

    static Card read(Row row) {
        return new Card(
                row.text("provider"),
                row.text("card_reference"),
                row.orNull("customer_reference", Row::text),
                row.orNull("brand", Row::text),
                row.orNull("last_four", Row::text),
                row.orNull("expiry_month", Row::integer),
                row.orNull("expiry_year", Row::integer));
    }
}
