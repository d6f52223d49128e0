package dev.perennial.subscriptions.report;

import static java.util.stream.Collectors.toMap;

import dev.perennial.contracts.cycle.SubscriptionState;
import dev.perennial.contracts.report.NextDue;
import dev.perennial.contracts.report.Summary;
import dev.perennial.platform.data.sql.Database;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

/** Counts of how things stand, each from an index. */
@Singleton
class SummaryStore {
    private final Database database;

    SummaryStore(Database database) {
        this.database = database;
    }

    Uni<Summary> summary(UUID merchantId) {
        return states(merchantId)
                .chain(states -> unpaid(merchantId)
                        .chain(unpaid -> database.one(
                                """
                select (select count(*) from subscriptions where merchant_id = $1 and cancels_at_cycle_end) as cancelling,
                    (select count(*) from orders where merchant_id = $1 and held and state <> 'completed') as held,
                    (select count(*) from webhooks w where merchant_id = $1 and exists (
                        select from webhook_deliveries where webhook_id = w.id and state = 'pending' and failures > 0)) as failing""",
                                row -> new Summary(
                                        states,
                                        row.bigint("cancelling"),
                                        unpaid,
                                        row.bigint("held"),
                                        row.bigint("failing")),
                                merchantId)));
    }

    Uni<NextDue> nextDue(UUID merchantId) {
        return database.first(
                        "select id, awaits_at from subscriptions where merchant_id = $1 and awaits_at is not null order by awaits_at limit 1",
                        row -> new NextDue(row.time("awaits_at"), row.id("id")),
                        merchantId)
                .map(found -> found.orElse(new NextDue(null, null)));
    }

    private Uni<List<Summary.InState>> states(UUID merchantId) {
        return database.list(
                        "select state, count(*) from subscriptions where merchant_id = $1 group by state",
                        row -> Map.entry(row.constant("state", SubscriptionState.class), row.bigint("count")),
                        merchantId)
                .map(rows -> {
                    var counts = rows.stream().collect(toMap(Map.Entry::getKey, Map.Entry::getValue));
                    return Stream.of(SubscriptionState.values())
                            .map(state -> new Summary.InState(state, counts.getOrDefault(state, 0L)))
                            .toList();
                });
    }

    private Uni<List<Summary.Unpaid>> unpaid(UUID merchantId) {
        return database.list(
                """
                select currency, count(*), sum(amount) as amount from orders
                where merchant_id = $1 and state = 'pending' and type = 'payment' and amount > 0 and not held
                group by currency order by currency""",
                row -> new Summary.Unpaid(
                        row.money("amount").currency(),
                        row.bigint("count"),
                        row.money("amount").amount()),
                merchantId);
    }
}
