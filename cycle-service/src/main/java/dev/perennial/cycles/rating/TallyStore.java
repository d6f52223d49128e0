package dev.perennial.cycles.rating;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;

import dev.perennial.contracts.cycle.CycleTerms;
import dev.perennial.contracts.money.Quantity;
import dev.perennial.contracts.order.Line;
import dev.perennial.contracts.plan.Aggregation;
import dev.perennial.platform.data.sql.Columns;
import dev.perennial.platform.data.sql.Row;
import dev.perennial.platform.data.sql.Sql;
import dev.perennial.platform.data.sql.Unis;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Aggregates usage in the database, so that no cycle is too large to rate. */
@Singleton
public class TallyStore {
    public static final long ANY_NUMBER = Long.MAX_VALUE - 1;

    /** The greatest array is that of the record with the greatest date and, among equals, the one reported last. */
    private static final String TALLY = """
            sum(quantity) as sum, max(quantity) as max,
            (max(array[extract(epoch from usage_date), seq, quantity]) filter (where wants_latest))[3] as latest""";

    public record Cycle(UUID subscriptionId, CycleTerms terms) {
        boolean wantsLatest() {
            return terms.usageItems().stream().anyMatch(item -> item.aggregation() == Aggregation.LATEST);
        }
    }

    public record Day(String itemCode, LocalDate date, Tally tally) {}

    private record Group(UUID cycleId, String itemCode, long records, Tally tally) {}

    /** Gives each cycle's lines by its id, in a map that may be changed. A cycle with more than {@code mostRecords} is left out. */
    public Uni<Map<UUID, List<Line>>> rate(Sql sql, List<Cycle> cycles, long mostRecords) {
        if (cycles.isEmpty()) {
            return Unis.item(new HashMap<>());
        }
        var arguments = Columns.of(cycles)
                .id(cycle -> cycle.terms().id())
                .id(Cycle::subscriptionId)
                .time(cycle -> cycle.terms().startDate())
                .time(cycle -> cycle.terms().endDate())
                .bool(Cycle::wantsLatest)
                .value(mostRecords + 1)
                .arguments();
        var query = """
                select c.id, tallies.*
                from unnest($1::uuid[], $2::uuid[], $3::timestamptz[], $4::timestamptz[], $5::boolean[]) as c(id, subscription_id, start_date, end_date, wants_latest),
                lateral (
                    select item_code, count(*) as records, %s
                    from (
                        select item_code, usage_date, seq, quantity, c.wants_latest from usages
                        where subscription_id = c.subscription_id and usage_date >= c.start_date and usage_date < c.end_date and cycle_id = c.id and not deleted
                        limit $6) records
                    group by item_code) tallies""".formatted(TALLY);
        return sql.list(
                        query,
                        row -> new Group(row.id("id"), row.text("item_code"), row.bigint("records"), tally(row)),
                        arguments)
                .map(groups -> rate(cycles, groups.stream().collect(groupingBy(Group::cycleId)), mostRecords));
    }

    /** By UTC day, oldest first. */
    public Uni<List<Day>> byDay(Sql sql, Cycle cycle) {
        var query = """
                select item_code, day::text, %s
                from (
                    select item_code, usage_date, seq, quantity, (usage_date at time zone 'UTC')::date as day, $5::boolean as wants_latest from usages
                    where subscription_id = $1 and usage_date >= $2 and usage_date < $3 and cycle_id = $4 and not deleted) records
                group by item_code, records.day
                order by records.day""".formatted(TALLY);
        var terms = cycle.terms();
        return sql.list(
                query,
                row -> new Day(row.text("item_code"), LocalDate.parse(row.text("day")), tally(row)),
                cycle.subscriptionId(),
                terms.startDate(),
                terms.endDate(),
                terms.id(),
                cycle.wantsLatest());
    }

    private static Map<UUID, List<Line>> rate(
            List<Cycle> cycles, Map<UUID, List<Group>> groupsByCycle, long mostRecords) {
        var rated = new HashMap<UUID, List<Line>>();
        for (var cycle : cycles) {
            var groups = groupsByCycle.getOrDefault(cycle.terms().id(), List.of());
            if (groups.stream().mapToLong(Group::records).sum() <= mostRecords) {
                rated.put(
                        cycle.terms().id(),
                        Rating.of(cycle.terms(), groups.stream().collect(toMap(Group::itemCode, Group::tally))));
            }
        }
        return rated;
    }

    private static Tally tally(Row row) {
        return new Tally(
                row.quantity("sum"), row.quantity("max"), row.has("latest") ? row.quantity("latest") : Quantity.ZERO);
    }
}
