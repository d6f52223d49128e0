package dev.perennial.launcher.audit;

import dev.perennial.contracts.cycle.SubscriptionState;
import dev.perennial.contracts.time.Instants;
import java.math.BigInteger;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Comparator;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Walks both services' tables side by side, holding one subscription at a time. */
final class Histories {
    /** The latest record is looked up only where an item may ask for it. */
    private static final String TALLIES = """
            select t.*, coalesce(case when c.terms like '%"latest"%' then (
                       select quantity from usages u
                       where u.subscription_id = t.subscription_id and u.usage_date = t.last
                         and u.cycle_id = t.cycle_id and u.item_code = t.item_code and not u.deleted
                       order by u.seq desc limit 1) end, 0) as latest
            from (select subscription_id, cycle_id, item_code, count(*) as records, sum(quantity), max(quantity),
                         min(usage_date) as first, max(usage_date) as last
                  from usages where not deleted group by 1, 2, 3) t
                 left join cycles c on c.id = t.cycle_id
            order by 1""";

    interface Visitor {
        /** With {@code cutoffHeld}, the operator's hold keeps back what is due. */
        void visit(History history, boolean cutoffHeld) throws SQLException;

        /** For rows of a subscription that subscription-service does not have. */
        void stray(UUID subscriptionId) throws SQLException;
    }

    private record MeterRow(long revision, SubscriptionState state, boolean held) {}

    private final Cursor<History.Standing> subscriptions;
    private final Cursor<History.Cycle> periods;
    private final Cursor<History.Order> orders;
    private final Cursor<History.Payment> payments;
    private final Cursor<History.Taken> ledger;
    private final Cursor<MeterRow> meters;
    private final Cursor<History.Metered> cycles;
    private final Cursor<History.Tally> tallies;

    /** The snapshot of {@code metering} must be the later one, so that it holds the records of all that was billed. */
    Histories(Connection billing, Connection metering) throws SQLException {
        var clocks = new Clocks(billing);
        subscriptions = new Cursor<>(
                billing,
                "select id, merchant_id, awaits_at, document from subscriptions order by 1",
                row -> standing(row, clocks));
        periods = new Cursor<>(
                billing,
                """
                select subscription_id, id, number, start_date, end_date, usage_cutoff_date, fee, order_id, post_billing_order_id
                from periods order by 1, number""",
                row -> cycle(row, row.amount("fee"), row.idOrNull("order_id"), row.idOrNull("post_billing_order_id")));
        orders = new Cursor<>(
                billing,
                "select subscription_id, id, state, amount, refunded_amount, related_order_id, lines from orders order by 1",
                Histories::order);
        payments = new Cursor<>(
                billing,
                """
                select p.subscription_id, p.id, p.order_id, p.state, p.amount, m.provider = 'sandbox' as sandbox
                from payments p left join payment_methods m on m.id = p.payment_method_id order by 1""",
                row -> new History.Payment(
                        row.id("id"),
                        row.id("order_id"),
                        row.text("state"),
                        row.amount("amount"),
                        row.flag("sandbox")));
        ledger = new Cursor<>(
                billing, """
                select o.subscription_id, c.attempt_id, c.order_id, c.amount
                from sandbox_charges c join orders o on o.id = c.order_id
                where c.decline_reason is null and c.amount > 0 order by 1""", row -> new History.Taken(row.id("attempt_id"), row.id("order_id"), row.amount("amount")));
        meters = new Cursor<>(
                metering,
                "select id, revision, document, (select held_until is not null from cutoff_hold_in_force) and held as held from meters order by 1",
                row -> new MeterRow(
                        row.number("revision"),
                        Stored.constant(
                                SubscriptionState.class, row.json("document").path("state")),
                        row.flag("held")));
        cycles = new Cursor<>(
                metering,
                "select subscription_id, id, number, start_date, end_date, usage_cutoff_date, confirmed, terms from cycles order by 1",
                Histories::metered);
        tallies = new Cursor<>(metering, TALLIES, Histories::tally);
    }

    void walk(Visitor visitor) throws SQLException {
        for (var next = nextKey(); next.isPresent(); next = nextKey()) {
            var key = next.get();
            var standing = subscriptions.take(key);
            var meter = meters.take(key).stream().findFirst().orElse(new MeterRow(0, SubscriptionState.PENDING, false));
            var copy = new History.Meter(meter.revision(), meter.state(), cycles.take(key), tallies.take(key));
            var decided = periods.take(key);
            var ordered = orders.take(key);
            var paid = payments.take(key);
            var taken = ledger.take(key);
            if (standing.isEmpty()) {
                visitor.stray(UUID.fromString(key));
            } else {
                visitor.visit(new History(standing.get(0), decided, ordered, paid, taken, copy), meter.held());
            }
        }
    }

    private Optional<String> nextKey() {
        return Stream.of(subscriptions, periods, orders, payments, ledger, meters, cycles, tallies)
                .flatMap(cursor -> cursor.key().stream())
                .min(Comparator.naturalOrder());
    }

    private static History.Standing standing(Row row, Clocks clocks) throws SQLException {
        var document = row.json("document");
        return new History.Standing(
                row.id("id"),
                Stored.constant(SubscriptionState.class, document.path("state")),
                document.at("/agreement/payment_method_type").asText().equals("manual"),
                document.path("revision").asLong(),
                Stored.time(document.path("billable_from")),
                Stored.amount(document.path("remainder")),
                row.timeOrNull("awaits_at"),
                Instants.later(clocks.now(row.id("merchant_id")), Stored.time(document.path("as_of"))));
    }

    private static History.Cycle cycle(Row row, BigInteger fee, @Nullable UUID orderId, @Nullable UUID usageOrderId)
            throws SQLException {
        return new History.Cycle(
                row.id("id"),
                (int) row.number("number"),
                row.timeOrNull("start_date"),
                row.timeOrNull("end_date"),
                row.timeOrNull("usage_cutoff_date"),
                fee,
                orderId,
                usageOrderId);
    }

    private static History.Metered metered(Row row) throws SQLException {
        var terms = row.json("terms");
        return new History.Metered(
                cycle(
                        row,
                        Stored.amount(terms.path("fee")),
                        Stored.id(terms.path("order_id")),
                        Stored.id(terms.path("post_billing_order_id"))),
                row.flag("confirmed"),
                terms.path("usage_items").valueStream().map(Stored::usageItem).toList());
    }

    private static History.Order order(Row row) throws SQLException {
        return new History.Order(
                row.id("id"),
                row.text("state"),
                row.amount("amount"),
                row.amount("refunded_amount"),
                row.idOrNull("related_order_id"),
                row.json("lines").valueStream().map(Stored::line).toList());
    }

    private static History.Tally tally(Row row) throws SQLException {
        return new History.Tally(
                row.id("cycle_id"),
                row.text("item_code"),
                row.number("records"),
                row.quantity("sum"),
                row.quantity("max"),
                row.quantity("latest"),
                row.time("first"),
                row.time("last"));
    }
}
