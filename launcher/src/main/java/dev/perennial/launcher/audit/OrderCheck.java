package dev.perennial.launcher.audit;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;

/** An order is the sum of its lines, is paid once, and is never refunded beyond that. */
record OrderCheck(History history, Consumer<Breach> report) {
    static BigInteger total(List<History.Billed> lines) {
        return lines.stream().map(History.Billed::total).reduce(BigInteger.ZERO, BigInteger::add);
    }

    void run() {
        var paid = history.payments().stream()
                .filter(History.Payment::completed)
                .collect(groupingBy(History.Payment::orderId));
        var refunded = new HashMap<UUID, BigInteger>();
        for (var order : history.orders()) {
            if (order.refunds() != null && order.live()) {
                refunded.merge(order.refunds(), order.amount(), BigInteger::add);
            }
        }
        for (var order : history.orders()) {
            if (order.refunds() == null && !total(order.lines()).equals(order.amount())) {
                breach(
                        "order %s is for %s, and its lines come to %s",
                        order.id(), order.amount(), total(order.lines()));
            }
            checkPaid(order, paid.getOrDefault(order.id(), List.of()));
            checkRefunded(order, refunded.getOrDefault(order.id(), BigInteger.ZERO));
        }
        checkLedger();
    }

    private void checkPaid(History.Order order, List<History.Payment> payments) {
        var paid = payments.stream().map(History.Payment::amount).reduce(BigInteger.ZERO, BigInteger::add);
        var owed = order.completed() && !history.standing().manual() ? order.amount() : BigInteger.ZERO;
        if (payments.size() > 1) {
            breach("order %s has %s successful payments", order.id(), payments.size());
        } else if (!paid.equals(owed)) {
            breach("order %s for %s is %s, and %s has been paid", order.id(), order.amount(), order.state(), paid);
        }
    }

    private void checkRefunded(History.Order order, BigInteger refunds) {
        var paid = order.completed() ? order.amount() : BigInteger.ZERO;
        if (refunds.compareTo(paid) > 0) {
            breach("order %s has refunds of %s, and only %s was paid", order.id(), refunds, paid);
        } else if (!refunds.equals(order.refunded())) {
            breach("order %s has refunds of %s, and shows %s", order.id(), refunds, order.refunded());
        }
    }

    /** The provider may have moved money whose outcome is not recorded yet, and no other. */
    private void checkLedger() {
        var payments = history.payments().stream().collect(toMap(History.Payment::id, payment -> payment));
        for (var taken : history.ledger()) {
            var payment = payments.remove(taken.paymentId());
            if (payment == null
                    || !(payment.completed() || payment.pending())
                    || !payment.amount().equals(taken.amount())) {
                breach(
                        "the provider moved %s for order %s, which no payment accounts for",
                        taken.amount(), taken.orderId());
            }
        }
        payments.values().stream()
                .filter(payment -> payment.sandbox()
                        && payment.completed()
                        && payment.amount().signum() > 0)
                .forEach(payment ->
                        breach("order %s counts as paid, and the provider moved nothing", payment.orderId()));
    }

    private void breach(String problem, Object... values) {
        report.accept(history.breach(Invariant.ORDERS, problem, values));
    }
}
