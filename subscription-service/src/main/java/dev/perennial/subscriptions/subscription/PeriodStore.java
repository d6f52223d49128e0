package dev.perennial.subscriptions.subscription;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.perennial.contracts.cycle.CycleTerms;
import dev.perennial.platform.data.sql.Columns;
import dev.perennial.platform.data.sql.Row;
import dev.perennial.platform.data.sql.Sql;
import dev.perennial.platform.data.sql.Tx;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.subscriptions.plan.Catalogue;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Objects;

/** The history of each subscription's cycles, from which cycle-service catches up. */
@Singleton
class PeriodStore {
    private record Entry(Agreement agreement, Journal.Period period) {
        CycleTerms terms() {
            return period.terms();
        }
    }

    private final Catalogue catalogue;

    PeriodStore(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    Uni<?> save(Tx tx, List<Loaded> subscriptions) {
        var entries = subscriptions.stream()
                .flatMap(loaded ->
                        loaded.life().journal().periods().stream().map(period -> new Entry(loaded.agreement(), period)))
                .toList();
        return Columns.of(entries)
                .id(row -> row.agreement().id())
                .integer(row -> row.terms().number())
                .id(row -> row.terms().id())
                .id(row -> row.agreement().merchantId())
                .id(row -> row.terms().previousCycleId())
                .id(row -> row.terms().planVariationId())
                .id(row -> row.terms().planVariationPhaseId())
                .text(row -> Objects.toString(row.period().duration(), null))
                .numeric(row -> row.terms().fee().amount())
                .text(row -> row.agreement().currency())
                .time(row -> row.terms().startDate())
                .time(row -> row.terms().endDate())
                .time(row -> row.terms().usageCutoffDate())
                .id(row -> row.terms().orderId())
                .id(row -> row.terms().postBillingOrderId())
                .bigint(row -> row.period().revision())
                .update(tx, """
                        insert into periods (subscription_id, number, id, merchant_id, previous_id, variation_id, phase_id,
                            cycle_duration, fee, currency, start_date, end_date, usage_cutoff_date, order_id,
                            post_billing_order_id, revision)
                        select * from unnest($1::uuid[], $2::int[], $3::uuid[], $4::uuid[], $5::uuid[], $6::uuid[], $7::uuid[],
                            $8::text[], $9::numeric[], $10::text[], $11::timestamptz[], $12::timestamptz[], $13::timestamptz[],
                            $14::uuid[], $15::uuid[], $16::bigint[])
                        on conflict (subscription_id, number) do update set
                            start_date = excluded.start_date, end_date = excluded.end_date,
                            usage_cutoff_date = excluded.usage_cutoff_date, order_id = excluded.order_id,
                            post_billing_order_id = excluded.post_billing_order_id, revision = excluded.revision""");
    }

    /**
     * The cycles before the current one that changed after a revision. One that has changed again since the subscription was read
     * shows that change early, which does no harm: only its orders can differ.
     */
    Uni<List<CycleTerms>> changedAfter(Sql sql, Subscription subscription, long revision) {
        if (revision >= subscription.revision || subscription.current().number == 1) {
            return Unis.item(List.of());
        }
        return sql.list(
                        "select * from periods where subscription_id = $1 and number < $2 and revision > $3 order by number",
                        PeriodStore::cycle,
                        subscription.agreement.id(),
                        subscription.current().number,
                        revision)
                .chain(cycles -> catalogue
                        .offers(
                                sql,
                                cycles.stream().map(cycle -> cycle.variationId).collect(toSet()))
                        .map(offers -> cycles.stream()
                                .map(cycle -> cycle.terms(requireNonNull(offers.get(cycle.variationId))))
                                .toList()));
    }

    private static Cycle cycle(Row row) {
        var cycle = new Cycle(
                row.id("id"), row.integer("number"), row.id("variation_id"), row.orNull("phase_id", Row::id), 0);
        cycle.previousId = row.orNull("previous_id", Row::id);
        cycle.start = row.time("start_date");
        cycle.end = row.time("end_date");
        cycle.cutoff = row.orNull("usage_cutoff_date", Row::time);
        cycle.orderId = row.orNull("order_id", Row::id);
        cycle.usageOrderId = row.orNull("post_billing_order_id", Row::id);
        return cycle;
    }
}
