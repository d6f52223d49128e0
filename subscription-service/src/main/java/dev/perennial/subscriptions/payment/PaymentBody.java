package dev.perennial.subscriptions.payment;

import dev.perennial.platform.data.sql.Row;
import java.math.BigInteger;
import java.time.Instant;
import java.util.Currency;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A payment as the API shows it. */
public record PaymentBody(
        UUID id,
        UUID orderId,
        String state,
        @Nullable String declineReason,
        Instant createdAt,
        Instant updatedAt,
        BigInteger amount,
        Currency currency,
        Method paymentMethod) {
    /** Clients read the brand and the last digits under one name or the other, by route. */
    public record Method(
            @Nullable UUID id,
            String type,
            @Nullable String brand,
            @Nullable String lastFour,
            @Nullable String cardBrand,
            @Nullable String cardLastFour) {}

    /** From a row of payments joined to its card. */
    static PaymentBody of(Row row) {
        var brand = row.orNull("brand", Row::text);
        var lastFour = row.orNull("last_four", Row::text);
        boolean saved = !row.bool("new_card") || row.text("state").equals("completed");
        var amount = row.money("amount");
        return new PaymentBody(
                row.id("id"),
                row.id("order_id"),
                row.text("state"),
                row.orNull("decline_reason", Row::text),
                row.time("created_at"),
                row.time("updated_at"),
                amount.amount(),
                amount.currency(),
                new Method(saved ? row.id("payment_method_id") : null, "card", brand, lastFour, brand, lastFour));
    }
}
