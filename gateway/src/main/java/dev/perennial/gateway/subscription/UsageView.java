package dev.perennial.gateway.subscription;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.perennial.contracts.money.Money;
import dev.perennial.contracts.money.Quantity;
import dev.perennial.gateway.api.CycleBody;
import dev.perennial.gateway.api.CycleUsageBody;
import dev.perennial.gateway.chart.Chart;
import dev.perennial.gateway.text.Words;
import java.time.LocalDate;
import java.time.Period;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.function.BinaryOperator;

/** One item's usage in a cycle, a bar for each day or, in a long cycle, for each run of days. */
public record UsageView(String name, Quantity quantity, String cost, Chart chart) {
    private static final int MOST_BARS = 62;
    private static final DateTimeFormatter LABEL = Words.format("d MMM");

    static UsageView of(CycleUsageBody.Metered item, CycleBody cycle) {
        var first = LocalDate.ofInstant(requireNonNull(cycle.startDate()), ZoneOffset.UTC);
        var last = LocalDate.ofInstant(requireNonNull(cycle.endDate()).minusNanos(1), ZoneOffset.UTC);
        long daysPerBar = ChronoUnit.DAYS.between(first, last) / MOST_BARS + 1;
        BinaryOperator<Quantity> combine = switch (item.usageAggregationMethod()) {
            case SUM -> Quantity::plus;
            case MAX -> BinaryOperator.maxBy(Comparator.naturalOrder());
            case LATEST -> (earlier, later) -> later;
        };
        var bars = item.days().stream()
                .sorted(comparing(CycleUsageBody.Day::date))
                .collect(toMap(
                        day -> first.plusDays(ChronoUnit.DAYS.between(first, day.date()) / daysPerBar * daysPerBar),
                        CycleUsageBody.Day::quantity,
                        combine));
        var points = first.datesUntil(last.plusDays(1), Period.ofDays((int) daysPerBar))
                .map(day -> {
                    var quantity = bars.getOrDefault(day, Quantity.ZERO);
                    return new Chart.Point(
                            LABEL.format(day),
                            quantity.value(),
                            (daysPerBar > 1 ? daysPerBar + " days from " : "") + LABEL.format(day) + ": "
                                    + quantity.display());
                })
                .toList();
        var cost =
                cycle.trial() ? "Free in the trial" : new Money(item.amount(), item.currency()).display() + " so far";
        return new UsageView(item.name(), item.quantity(), cost, Chart.of(item.name() + " by day", "", points));
    }
}
