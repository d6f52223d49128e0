package dev.perennial.gateway.api;

import dev.perennial.contracts.money.Money;
import java.math.BigInteger;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The next order as things stand.
 *
 * @param dueAt none while the subscription is paused
 */
public record UpcomingBody(
        BigInteger amount,
        Currency currency,
        List<LineBody> lineItems,
        @Nullable Instant dueAt) {
    public Money total() {
        return new Money(amount, currency);
    }

    public List<LineBody.Shown> lines() {
        return LineBody.shown(lineItems, currency);
    }
}
