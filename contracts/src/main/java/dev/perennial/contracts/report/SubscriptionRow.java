package dev.perennial.contracts.report;

import static java.util.Objects.requireNonNullElse;

import dev.perennial.contracts.cycle.SubscriptionState;
import dev.perennial.contracts.money.Money;
import dev.perennial.contracts.time.CycleDuration;
import java.math.BigInteger;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A subscription with what a person needs to tell it from the others.
 *
 * @param amount the fee of the current cycle, in minor units
 * @param cycleDuration none in a trial
 */
public record SubscriptionRow(
        UUID id,
        SubscriptionState state,
        @Nullable String externalReference,
        UUID customerId,
        @Nullable String customerName,
        @Nullable String customerEmail,
        UUID planId,
        String planName,
        UUID planVariationId,
        BigInteger amount,
        Currency currency,
        @Nullable CycleDuration cycleDuration,
        boolean trial,
        boolean cancelsAtCycleEnd,
        @Nullable Instant cycleEndDate,
        @Nullable Instant startDate,
        Instant createdAt) {

    public record Page(
            List<SubscriptionRow> subscriptions, @Nullable String nextPageToken) {}

    public Money fee() {
        return new Money(amount, currency);
    }

    public String customer() {
        return customerName != null ? customerName : requireNonNullElse(customerEmail, "Deleted customer");
    }
}
