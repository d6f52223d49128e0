package dev.perennial.contracts.report;

import dev.perennial.contracts.cycle.SubscriptionState;
import java.math.BigInteger;
import java.util.Currency;
import java.util.List;

/** A merchant's subscriptions by state, and what needs attention. */
public record Summary(
        List<InState> subscriptions,
        long scheduledCancellations,
        List<Unpaid> unpaidOrders,
        long heldOrders,
        long failingWebhooks) {
    public record InState(SubscriptionState state, long count) {}

    public record Unpaid(Currency currency, long count, BigInteger amount) {}
}
