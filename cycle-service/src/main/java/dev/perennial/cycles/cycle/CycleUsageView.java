package dev.perennial.cycles.cycle;

import static java.util.stream.Collectors.toMap;

import dev.perennial.contracts.cycle.CycleTerms;
import dev.perennial.contracts.money.Quantity;
import dev.perennial.contracts.order.Line;
import dev.perennial.contracts.plan.Aggregation;
import dev.perennial.contracts.plan.Item;
import dev.perennial.cycles.rating.Rating;
import dev.perennial.cycles.rating.Tally;
import dev.perennial.cycles.rating.TallyStore;
import java.math.BigInteger;
import java.util.Currency;
import java.util.List;

/** A cycle's usage so far, an entry for each of its usage items. */
public record CycleUsageView(List<ItemUsage> items) {
    public record ItemUsage(
            String code,
            String name,
            String unit,
            Aggregation usageAggregationMethod,
            Quantity quantity,
            BigInteger amount,
            Currency currency,
            List<DayUsage> days) {}

    public record DayUsage(String date, Quantity quantity) {}

    static CycleUsageView of(CycleTerms cycle, List<TallyStore.Day> days) {
        var totals = days.stream().collect(toMap(TallyStore.Day::itemCode, TallyStore.Day::tally, Tally::followedBy));
        var amounts = Rating.of(cycle, totals).stream()
                .collect(toMap(Line::code, line -> line.total().amount()));
        return new CycleUsageView(cycle.usageItems().stream()
                .map(item -> new ItemUsage(
                        item.code(),
                        item.name(),
                        item.unit(),
                        item.aggregation(),
                        totals.getOrDefault(item.code(), Tally.NONE).by(item.aggregation()),
                        amounts.getOrDefault(item.code(), BigInteger.ZERO),
                        cycle.fee().currency(),
                        daysOf(item, days)))
                .toList());
    }

    private static List<DayUsage> daysOf(Item.Usage item, List<TallyStore.Day> days) {
        return days.stream()
                .filter(day -> day.itemCode().equals(item.code()))
                .map(day -> new DayUsage(day.date().toString(), day.tally().by(item.aggregation())))
                .toList();
    }
}
