package dev.perennial.gateway.overview;

import dev.perennial.contracts.money.Money;
import dev.perennial.contracts.report.Revenue;
import dev.perennial.gateway.chart.Chart;
import dev.perennial.gateway.text.Badge;
import dev.perennial.gateway.text.Words;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.function.Function;

/** One currency's figures. Currencies are never added together. */
public record RevenueView(
        Money recurring,
        Badge change,
        Chart recurringChart,
        Money collected,
        Money collectedThisMonth,
        Chart collectedChart) {
    private static final DateTimeFormatter SHORT = Words.format("MMM");
    private static final DateTimeFormatter LONG = Words.format("MMMM uuuu");

    static RevenueView of(Revenue.InCurrency revenue) {
        var months = revenue.months();
        var currency = revenue.currency();
        Function<Revenue.Month, Money> recurring = month -> new Money(month.monthlyRecurringRevenue(), currency);
        Function<Revenue.Month, Money> kept =
                month -> new Money(month.collected().subtract(month.refunded()), currency);
        var change = recurring(revenue).minus(recurring.apply(months.get(months.size() - 2)));
        return new RevenueView(
                recurring(revenue),
                change.signum() == 0
                        ? new Badge("No change", "")
                        : change.signum() > 0
                                ? new Badge("+" + change.display(), "good")
                                : new Badge(change.display(), "bad"),
                chart("Monthly recurring revenue", revenue, recurring),
                months.stream().map(kept).reduce(Money.zero(currency), Money::plus),
                kept.apply(months.get(months.size() - 1)),
                chart("Money collected", revenue, kept));
    }

    static Money recurring(Revenue.InCurrency revenue) {
        return new Money(
                revenue.months().get(revenue.months().size() - 1).monthlyRecurringRevenue(), revenue.currency());
    }

    private static Chart chart(String title, Revenue.InCurrency revenue, Function<Revenue.Month, Money> figure) {
        var symbol = revenue.currency().getSymbol(Locale.ENGLISH);
        var points = revenue.months().stream()
                .map(month -> new Chart.Point(
                        SHORT.format(YearMonth.parse(month.month())),
                        figure.apply(month).majorUnits(),
                        LONG.format(YearMonth.parse(month.month())) + ": "
                                + figure.apply(month).display()))
                .toList();
        return Chart.of(title + " in " + revenue.currency() + ", by month", symbol.length() == 1 ? symbol : "", points);
    }
}
