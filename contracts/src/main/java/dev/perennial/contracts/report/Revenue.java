package dev.perennial.contracts.report;

import java.math.BigInteger;
import java.util.Currency;
import java.util.List;

/** A merchant's last twelve months, a currency at a time. Amounts are minor units. */
public record Revenue(List<InCurrency> currencies) {
    /**
     * The figures of one currency.
     *
     * @param months oldest first, ending with the current one
     */
    public record InCurrency(Currency currency, List<Month> months) {}

    /**
     * The figures of one month.
     *
     * @param month such as 2027-03
     * @param monthlyRecurringRevenue as the month ended or, in the current month, now
     */
    public record Month(String month, BigInteger monthlyRecurringRevenue, BigInteger collected, BigInteger refunded) {}
}
