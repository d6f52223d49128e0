package dev.perennial.subscriptions.report;

import static java.util.stream.Collectors.groupingBy;

import dev.perennial.contracts.money.Money;
import dev.perennial.contracts.report.Revenue;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What happened in one month in one currency. */
record MonthTotals(YearMonth month, BigDecimal recurringChange, Money collected, Money refunded) {
    private static final int MONTHS = 12;

    /** The currency with the most months of business comes first, so the order holds from one day to the next. */
    static Revenue report(List<MonthTotals> all, YearMonth current) {
        return new Revenue(all.stream().collect(groupingBy(totals -> totals.collected.currency())).entrySet().stream()
                .sorted(Comparator.<Map.Entry<Currency, List<MonthTotals>>>comparingInt(
                                entry -> -entry.getValue().size())
                        .thenComparing(entry -> entry.getKey().getCurrencyCode()))
                .map(entry -> new Revenue.InCurrency(
                        entry.getKey(),
                        IntStream.range(0, MONTHS)
                                .mapToObj(i -> month(entry.getValue(), current.minusMonths(MONTHS - 1L - i)))
                                .toList()))
                .toList());
    }

    private static Revenue.Month month(List<MonthTotals> history, YearMonth month) {
        var recurring = history.stream()
                .filter(totals -> !totals.month.isAfter(month))
                .map(MonthTotals::recurringChange)
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        var own = history.stream().filter(totals -> totals.month.equals(month)).findFirst();
        return new Revenue.Month(
                month.toString(),
                RecurringFee.rounded(recurring),
                own.map(totals -> totals.collected.amount()).orElse(BigInteger.ZERO),
                own.map(totals -> totals.refunded.amount()).orElse(BigInteger.ZERO));
    }
}
