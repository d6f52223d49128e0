package dev.perennial.subscriptions.payment;

import static java.util.stream.Collectors.toMap;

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
import java.util.Map;
import java.util.UUID;

/** The payment_methods table, as paying uses it. */
@Singleton
public class CardStore {
    /** Saved cards that cannot be deleted until the transaction ends. */
    public static final class Held {
        private record Saved(UUID id, UUID customerId, boolean reusable) {}

        private final Map<UUID, Saved> byId;

        private Held(List<Saved> cards) {
            byId = cards.stream().collect(toMap(Saved::id, card -> card));
        }

        /** How the card that a request names may pay. Refuses one that is not the customer's. */
        public Charge.Cause cause(UUID customerId, Field card) {
            var saved = byId.get(card.id());
            if (saved == null || !saved.customerId().equals(customerId)) {
                throw card.invalid("is not the id of one of this customer's payment methods");
            }
            return saved.reusable() ? Charge.Cause.NEW_CARD : Charge.Cause.ONE_OFF;
        }
    }

    public Uni<Held> hold(Tx tx, List<UUID> ids) {
        return tx.list(
                        "select id, customer_id, saved_for = 'merchant' as reusable from payment_methods where id = any($1) and usable for share",
                        row -> new Held.Saved(row.id("id"), row.id("customer_id"), row.bool("reusable")),
                        (Object) Columns.ids(ids))
                .map(Held::new);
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
