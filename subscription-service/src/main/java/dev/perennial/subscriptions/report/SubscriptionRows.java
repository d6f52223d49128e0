package dev.perennial.subscriptions.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.perennial.contracts.cycle.SubscriptionState;
import dev.perennial.contracts.report.SubscriptionRow;
import dev.perennial.contracts.time.CycleDuration;
import dev.perennial.platform.data.requests.Paging;
import dev.perennial.platform.data.sql.Columns;
import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.data.sql.Row;
import dev.perennial.platform.data.sql.Where;
import dev.perennial.platform.web.Field;
import dev.perennial.subscriptions.customer.CustomerSearch;
import dev.perennial.subscriptions.plan.Catalogue;
import dev.perennial.subscriptions.plan.Offer;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

/** Lists and searches subscriptions, each with its customer, plan and current cycle. */
@Singleton
class SubscriptionRows {
    /** Up to here, the matching customers lead the search; beyond it, matches are so dense that the newest are soon found. */
    private static final int FEW_CUSTOMERS = 1000;

    // Lateral, with a limit, so that only the rows of the page are looked up.
    private static final String SELECT = """
            select s.id, s.seq, s.state, s.external_reference, s.customer_id, s.plan_id, s.variation_id, s.currency,
                s.cancels_at_cycle_end, s.created_at, c.full_name, c.email, p.fee, p.cycle_duration, p.end_date,
                (select start_date from periods where subscription_id = s.id and number = 1) as start_date
            from subscriptions s,
                lateral (select full_name, email, search_text from customers where id = s.customer_id limit 1) c,
                lateral (select * from periods where subscription_id = s.id order by number desc limit 1) p""";

    private final Database database;
    private final Catalogue catalogue;

    SubscriptionRows(Database database, Catalogue catalogue) {
        this.database = database;
        this.catalogue = catalogue;
    }

    /** The conditions name the subscriptions table "s". */
    Uni<SubscriptionRow.Page> page(Where where, Paging paging) {
        return where.newestFirst(database, SELECT, "s", paging, row -> row)
                .chain(rows -> catalogue
                        .offers(
                                database,
                                rows.stream().map(row -> row.id("variation_id")).collect(toSet()))
                        .map(offers -> paging.page(
                                rows,
                                row -> new Paging.Position(row.time("created_at"), row.bigint("seq")),
                                row -> read(row, offers))))
                .map(page -> new SubscriptionRow.Page(page.rows(), page.nextPageToken()));
    }

    /** Adds: part of the customer's name or email, or the whole of the reference or of either id. */
    Uni<Where> matching(Where where, UUID merchantId, String search) {
        var pattern = CustomerSearch.pattern(search);
        var ids = Field.parseId(search).stream().toList();
        return database.list(
                        "select id from customers where merchant_id = $1 and search_text like $2 limit "
                                + (FEW_CUSTOMERS + 1),
                        row -> row.id("id"),
                        merchantId,
                        pattern)
                .map(customers -> customers.size() > FEW_CUSTOMERS
                        ? where.and("(s.external_reference = ? or c.search_text like ?)", search, pattern)
                        : where.and(
                                """
                                s.id = any(array(
                                    select id from subscriptions where customer_id = any(?)
                                    union select id from subscriptions
                                        where merchant_id = ? and md5(external_reference) = md5(?) and external_reference is not null
                                    union select unnest(?::uuid[])))""",
                                Columns.ids(Stream.concat(customers.stream(), ids.stream())
                                        .toList()),
                                merchantId,
                                search,
                                Columns.ids(ids)));
    }

    private static SubscriptionRow read(Row row, Map<UUID, Offer> offers) {
        var fee = row.money("fee");
        return new SubscriptionRow(
                row.id("id"),
                row.constant("state", SubscriptionState.class),
                row.orNull("external_reference", Row::text),
                row.id("customer_id"),
                row.orNull("full_name", Row::text),
                row.orNull("email", Row::text),
                row.id("plan_id"),
                requireNonNull(offers.get(row.id("variation_id"))).planName(),
                row.id("variation_id"),
                fee.amount(),
                fee.currency(),
                row.has("cycle_duration") ? CycleDuration.of(row.text("cycle_duration")) : null,
                !row.has("cycle_duration"),
                row.bool("cancels_at_cycle_end"),
                row.orNull("end_date", Row::time),
                row.orNull("start_date", Row::time),
                row.time("created_at"));
    }
}
