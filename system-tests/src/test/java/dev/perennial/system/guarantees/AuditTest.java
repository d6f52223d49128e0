package dev.perennial.system.guarantees;

import static dev.perennial.system.story.Plans.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.launcher.audit.AuditCommand;
import dev.perennial.launcher.stack.Service;
import dev.perennial.system.stack.SharedStack;
import dev.perennial.system.story.AtOnce;
import dev.perennial.system.story.Merchant;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/** Damages subscriptions of its own, one way each, and removes them afterwards. */
class AuditTest {
    private final SharedStack stack = SharedStack.get();
    private final Tables billing = new Tables(stack.instance(), Service.SUBSCRIPTIONS);
    private final Tables metering = new Tables(stack.instance(), Service.CYCLES);
    private final Merchant merchant = Merchant.at("2027-01-01");

    /** In the statement, $id is the subscription's id. */
    private record Damage(Tables tables, String sql, int invariant, String words) {}

    private record Printed(int status, List<String> lines) {}

    private List<Damage> damages() {
        var secondOrder = "(select order_id from periods where subscription_id = $id and number = 2)";
        var copyOfIt = """
                insert into orders (id, merchant_id, subscription_id, customer_id, type, manual, state, amount, currency, lines, created_at, updated_at)
                select gen_random_uuid(), merchant_id, subscription_id, customer_id, type, manual, 'pending', amount, currency, lines, created_at, updated_at
                from orders where id =\s""" + secondOrder;
        return List.of(
                new Damage(
                        billing,
                        "delete from periods where subscription_id = $id and number = 2",
                        1,
                        "cycle 3 follows cycle 1"),
                new Damage(
                        billing,
                        "update periods set start_date = start_date - interval '1 day' where subscription_id = $id and number = 2",
                        1,
                        "overlaps"),
                new Damage(
                        billing,
                        "update periods set start_date = start_date + interval '1 day' where subscription_id = $id and number = 2",
                        1,
                        "no pause covers"),
                new Damage(billing, copyOfIt, 2, "fee of cycle 2 is in 2 live orders"),
                new Damage(billing, "delete from orders where id = " + secondOrder, 2, "fee of cycle 2 is due"),
                new Damage(billing, "update periods set fee = 900 where subscription_id = $id", 2, "is 900, and order"),
                new Damage(billing, copyOfIt, 3, "usage of cycle 1 is in 2 live orders"),
                new Damage(
                        billing,
                        "update orders set state = 'cancelled' where id = " + secondOrder,
                        2,
                        "in no live order"),
                new Damage(
                        metering,
                        "update usages set quantity = 8 where subscription_id = $id",
                        3,
                        "come to [8 calls for 40]"),
                new Damage(metering, "delete from usages where subscription_id = $id", 3, "bills [7 calls for 35]"),
                new Damage(
                        metering,
                        "update usages set usage_date = '2027-02-02Z' where subscription_id = $id",
                        3,
                        "leave out"),
                new Damage(
                        billing,
                        "update orders set amount = amount + 1 where id = " + secondOrder,
                        4,
                        "its lines come to 1035"),
                new Damage(
                        billing,
                        "update orders set refunded_amount = 1 where id = " + secondOrder,
                        4,
                        "has refunds of 0, and shows 1"),
                new Damage(
                        billing,
                        "update orders set amount = 1001 where subscription_id = $id and type = 'refund'",
                        4,
                        "only 1000 was paid"),
                new Damage(
                        billing,
                        "delete from sandbox_charges where order_id = " + secondOrder,
                        4,
                        "the provider moved nothing"),
                new Damage(billing, """
                        insert into sandbox_charges (attempt_id, merchant_id, order_id, refund, amount, currency, created_at)
                        select gen_random_uuid(), merchant_id, order_id, refund, amount, currency, created_at
                        from sandbox_charges where order_id =\s""" + secondOrder, 4, "no payment accounts for"),
                new Damage(metering, "update meters set revision = revision - 1 where id = $id", 5, "at revision"),
                new Damage(
                        metering,
                        "update cycles set end_date = end_date + interval '1 hour' where subscription_id = $id and number = 3",
                        5,
                        "differ on cycle 3"),
                new Damage(
                        metering,
                        "update meters set due_at = '2027-01-01Z', wake_at = null where id = $id",
                        5,
                        "has not announced"),
                new Damage(
                        billing,
                        "update subscriptions set awaits_at = '2027-01-01Z' where id = $id",
                        5,
                        "has not been done"),
                new Damage(billing, "delete from subscriptions where id = $id", 5, "does not know it"));
    }

    @Test
    void eachPlantedBreachIsNamedAndASoundSubscriptionIsNot() {
        var damages = damages();
        var plan = merchant.variation(monthly(gbp(10_00)).with(calls(5)));
        var subscriptions = AtOnce.times(damages.size() + 1, () -> {
            var subscription = merchant.subscribe(plan);
            subscription.use("2027-01-10", 7);
            subscription.setupOrder().refund(1_00).expect(201);
            return subscription;
        });
        merchant.travelTo("2027-03-02");
        for (int index = 0; index < damages.size(); index++) {
            damages.get(index)
                    .tables()
                    .change(damages.get(index)
                            .sql()
                            .replace("$id", "'" + subscriptions.get(index).id() + "'"));
        }

        var printed = audit(
                "--wait=0",
                "--plans-db",
                stack.jdbcUrl(Service.PLANS),
                "--subscriptions-db",
                stack.jdbcUrl(Service.SUBSCRIPTIONS),
                "--cycles-db",
                stack.jdbcUrl(Service.CYCLES));

        assertThat(printed.status()).isEqualTo(1);
        for (int index = 0; index < damages.size(); index++) {
            var damage = damages.get(index);
            var id = subscriptions.get(index).id();
            assertThat(printed.lines())
                    .filteredOn(line -> line.contains(id))
                    .as(damage.sql())
                    .anyMatch(line ->
                            line.startsWith("Invariant " + damage.invariant()) && line.contains(damage.words()));
        }
        assertThat(printed.lines())
                .noneMatch(
                        line -> line.contains(subscriptions.get(damages.size()).id()));
    }

    @Test
    void aWrongUrlIsExplainedWithoutItsPassword() {
        var server = stack.instance().database();
        var url =
                "postgresql://" + server.user() + ":not-the-password@" + server.host() + ":" + server.port() + "/plans";

        var refused = audit("--plans-db", url, "--subscriptions-db", url, "--cycles-db", url);
        var plans = stack.jdbcUrl(Service.PLANS);
        var swapped = audit("--plans-db", plans, "--subscriptions-db", plans, "--cycles-db", plans);

        assertThat(refused.lines())
                .singleElement()
                .asString()
                .contains("Cannot connect to plan-service's database")
                .doesNotContain("not-the-password");
        assertThat(swapped.lines()).singleElement().asString().contains("its own service's database");
        assertThat(audit("--plans-db", plans).status()).isEqualTo(2);
    }

    @AfterEach
    void removeTheDamage() {
        Stream.of("subscriptions", "periods", "orders", "payments", "sandbox_charges")
                .forEach(table -> empty(billing, table));
        Stream.of("meters", "cycles", "usages").forEach(table -> empty(metering, table));
    }

    private void empty(Tables tables, String table) {
        tables.read("delete from " + table + " where merchant_id = '" + merchant.id() + "' returning 1");
    }

    private static Printed audit(String... arguments) {
        var text = new StringWriter();
        var out = new PrintWriter(text, true);
        int status = new CommandLine(new AuditCommand())
                .setOut(out)
                .setErr(out)
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    out.println(failure.getMessage());
                    return 1;
                })
                .execute(arguments);
        return new Printed(status, text.toString().lines().toList());
    }
}
