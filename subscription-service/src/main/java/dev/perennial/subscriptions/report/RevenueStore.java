package dev.perennial.subscriptions.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.perennial.contracts.cycle.SubscriptionState;
import dev.perennial.contracts.event.Event;
import dev.perennial.contracts.event.SubscriptionEvent;
import dev.perennial.contracts.money.Money;
import dev.perennial.platform.data.sql.Columns;
import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.data.sql.Tx;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.subscriptions.plan.Catalogue;
import dev.perennial.subscriptions.plan.Offer;
import dev.perennial.subscriptions.subscription.EventWatcher;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

/** Keeps each month's totals, in the transaction that changes a subscription or moves its money. */
@Singleton
class RevenueStore implements EventWatcher {
    private record Fee(Event<SubscriptionEvent> event, Currency currency, BigDecimal amount) {}

    private record Movement(Event<SubscriptionEvent> event, Money collected, Money refunded) {}

    private final Database database;
    private final Catalogue catalogue;

    RevenueStore(Database database, Catalogue catalogue) {
        this.database = database;
        this.catalogue = catalogue;
    }

    Uni<List<MonthTotals>> months(UUID merchantId) {
        return database.list(
                """
                select currency, month, sum(recurring_change) as recurring_change, sum(collected) as collected,
                    sum(refunded) as refunded
                from monthly_totals where merchant_id = $1 group by currency, month""",
                row -> new MonthTotals(
                        YearMonth.from(row.time("month").atOffset(ZoneOffset.UTC)),
                        row.decimal("recurring_change"),
                        row.money("collected"),
                        row.money("refunded")),
                merchantId);
    }

    @Override
    public Uni<?> happened(Tx tx, List<Event<SubscriptionEvent>> events) {
        var changes = events.stream()
                .filter(event -> event.data().order() == null
                        && event.data().schedule() != null
                        && event.data().state() != SubscriptionState.PENDING)
                .toList();
        var fees = catalogue
                .offers(
                        tx,
                        changes.stream()
                                .map(event -> event.data().planVariationId())
                                .collect(toSet()))
                .chain(offers -> saveFees(
                        tx, changes.stream().map(event -> fee(event, offers)).toList()));
        return Unis.all(List.of(
                fees,
                saveMovements(
                        tx, events.stream().flatMap(RevenueStore::movement).toList())));
    }

    private static Fee fee(Event<SubscriptionEvent> event, Map<UUID, Offer> offers) {
        var cycle = requireNonNull(event.data().schedule()).currentCycle();
        var phase = requireNonNull(offers.get(event.data().planVariationId())).phase(cycle.planVariationPhaseId());
        return new Fee(event, phase.currency(), RecurringFee.of(event.data().state(), cycle, phase.cycleDuration()));
    }

    private static Stream<Movement> movement(Event<SubscriptionEvent> event) {
        var order = event.data().order();
        var refund = event.data().refund();
        if (order != null
                && event.type().equals(SubscriptionEvent.ORDER_COMPLETED)
                && order.total().signum() > 0) {
            return Stream.of(
                    new Movement(event, order.total(), Money.zero(order.total().currency())));
        }
        return refund == null
                ? Stream.empty()
                : Stream.of(new Movement(event, Money.zero(refund.amount().currency()), refund.amount()));
    }

    /** A renewal at the same fee writes nothing. */
    private static Uni<Integer> saveFees(Tx tx, List<Fee> fees) {
        return Columns.of(fees)
                .id(fee -> fee.event().subject())
                .id(fee -> fee.event().merchantId())
                .text(Fee::currency)
                .time(fee -> fee.event().time())
                .numeric(Fee::amount)
                .update(tx, """
                        with steps as (
                            select *, amount - coalesce(
                                lag(amount) over (partition by id order by position),
                                (select amount from recurring_fees where subscription_id = fees.id), 0) as change
                            from unnest($1::uuid[], $2::uuid[], $3::text[], $4::timestamptz[], $5::numeric[])
                                with ordinality as fees(id, merchant_id, currency, time, amount, position)),
                        kept as (
                            insert into recurring_fees
                            select distinct on (id) id, amount from steps where change <> 0 order by id, position desc
                            on conflict (subscription_id) do update set amount = excluded.amount)
                        insert into monthly_totals as t (merchant_id, currency, month, recurring_change)
                        select merchant_id, currency, date_trunc('month', time, 'UTC'), sum(change)
                        from steps where change <> 0 group by 1, 2, 3
                        on conflict (merchant_id, currency, month, writer)
                            do update set recurring_change = t.recurring_change + excluded.recurring_change""");
    }

    private static Uni<Integer> saveMovements(Tx tx, List<Movement> movements) {
        return Columns.of(movements)
                .id(movement -> movement.event().merchantId())
                .text(movement -> movement.collected().currency())
                .time(movement -> movement.event().time())
                .numeric(movement -> movement.collected().amount())
                .numeric(movement -> movement.refunded().amount())
                .update(tx, """
                        insert into monthly_totals as t (merchant_id, currency, month, collected, refunded)
                        select merchant_id, currency, date_trunc('month', time, 'UTC'), sum(collected), sum(refunded)
                        from unnest($1::uuid[], $2::text[], $3::timestamptz[], $4::numeric[], $5::numeric[])
                            as movements(merchant_id, currency, time, collected, refunded)
                        group by 1, 2, 3
                        on conflict (merchant_id, currency, month, writer)
                            do update set collected = t.collected + excluded.collected, refunded = t.refunded + excluded.refunded""");
    }
}
