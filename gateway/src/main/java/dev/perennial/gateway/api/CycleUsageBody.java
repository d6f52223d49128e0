package dev.perennial.gateway.api;

import dev.perennial.contracts.money.Quantity;
import dev.perennial.contracts.plan.Aggregation;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;

/** A cycle's usage so far, an entry for each of its usage items. */
public record CycleUsageBody(List<Metered> items) {
    public record Metered(
            String name,
            Aggregation usageAggregationMethod,
            Quantity quantity,
            BigInteger amount,
            Currency currency,
            List<Day> days) {}

    public record Day(LocalDate date, Quantity quantity) {}
}
