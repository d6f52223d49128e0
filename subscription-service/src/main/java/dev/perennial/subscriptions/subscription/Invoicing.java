package dev.perennial.subscriptions.subscription;

import static java.util.Objects.requireNonNull;

import dev.perennial.contracts.event.SubscriptionEvent;
import dev.perennial.contracts.money.Money;
import dev.perennial.contracts.money.Quantity;
import dev.perennial.contracts.order.BillingReason;
import dev.perennial.contracts.order.Line;
import dev.perennial.contracts.plan.Price;
import dev.perennial.subscriptions.order.Bill;
import dev.perennial.subscriptions.order.Chargeable;
import dev.perennial.subscriptions.order.Order;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What goes on each order, and what comes back off one that is cancelled. */
record Invoicing(Subscription subscription, Circumstances circumstances, Journal journal) {
    /** The cycle's fee, and the usage of the one before. */
    Order orderCycle(Cycle cycle, UUID orderId, Instant at) {
        var previous = subscription.cycle(cycle.previousId).filter(Cycle::usageOwed);
        var lines = new ArrayList<Line>();
        previous.ifPresent(before -> lines.addAll(takeUsage(before, orderId)));
        lines.addAll(takeFee(cycle, orderId));
        return place(
                orderId,
                bill(
                        BillingReason.CYCLE_BILLING,
                        cycle.id,
                        previous.map(before -> before.id).orElse(null),
                        lines),
                at);
    }

    /** All usage not yet paid, and each fee that was never ordered. */
    Order orderFinalSettlement(Instant at) {
        cancelUnpaid(at);
        var orderId = circumstances.ids().get();
        var lines = new ArrayList<Line>();
        for (var cycle : subscription.cycles) {
            if (cycle.orderId == null) {
                lines.addAll(takeFee(cycle, orderId));
            }
            if (cycle.usageOwed()) {
                lines.addAll(takeUsage(cycle, orderId));
            }
        }
        subscription.settled = true;
        return place(orderId, bill(BillingReason.FINAL_SETTLEMENT, null, subscription.current().id, lines), at);
    }

    /** Only the latest link to replace the card works. */
    Order orderNewCard(Instant at) {
        cancelCardOrders(at);
        return open(
                circumstances.ids().get(),
                bill(BillingReason.SETUP_INTENT, subscription.current().id, null, List.of()),
                at);
    }

    void cancelCardOrders(Instant at) {
        cancelAll(order -> !order.debt(), at);
    }

    /** A manual subscription's orders are debts once it has started, and stay. */
    void cancelUnpaid(Instant at) {
        if (!subscription.agreement.manual() || subscription.startDate == null) {
            cancelAll(order -> order.bill().reason() != BillingReason.FINAL_SETTLEMENT, at);
        }
    }

    /** Its usage is owed again, and its fee is dropped. */
    void cancel(Order order, Instant at) {
        order.cancel(at);
        subscription.orders.remove(order);
        subscription.cycles.stream()
                .filter(cycle -> order.id().equals(cycle.usageOrderId))
                .forEach(cycle -> cycle.usageOrdered = false);
        subscription.remainder = subscription.remainder.plus(order.bill().remainderTaken());
        journal.announce(SubscriptionEvent.ORDER_CANCELLED, at, order, null);
    }

    /** One with a charge in flight waits for that charge's outcome. */
    private void cancelAll(Predicate<Order> which, Instant at) {
        subscription.orders().stream()
                .filter(order -> order.charge() == null && which.test(order))
                .forEach(order -> cancel(order, at));
    }

    private Order place(UUID orderId, Bill bill, Instant at) {
        var chargeable = subscription.agreement.manual() ? Chargeable.ANY : circumstances.chargeable();
        var adjusted = bill.bringingForward(subscription.remainder).cutTo(chargeable);
        subscription.remainder = subscription.remainder.minus(adjusted.remainderTaken());
        return open(orderId, adjusted, at);
    }

    private Order open(UUID orderId, Bill bill, Instant at) {
        var order = new Order(orderId, circumstances.tokens().get(), bill, at);
        subscription.orders.add(order);
        journal.created(order);
        return order;
    }

    private Bill bill(
            BillingReason reason, @Nullable UUID activeCycleId, @Nullable UUID settledCycleId, List<Line> lines) {
        return new Bill(reason, activeCycleId, settledCycleId, subscription.agreement.currency(), List.copyOf(lines));
    }

    private List<Line> takeUsage(Cycle cycle, UUID orderId) {
        cycle.usageOrderId = orderId;
        cycle.usageOrdered = true;
        journal.changed(cycle);
        return requireNonNull(cycle.usage);
    }

    private List<Line> takeFee(Cycle cycle, UUID orderId) {
        cycle.orderId = orderId;
        journal.changed(cycle);
        var offer = circumstances.offer(cycle.variationId);
        var phase = offer.phase(cycle.phaseId);
        if (!cycle.trial() && !phase.flatItems().isEmpty()) {
            return phase.flatItems().stream()
                    .map(item -> Line.priced(
                            Line.Kind.FEE,
                            cycle.id,
                            cycle.number,
                            item,
                            item.quantity(),
                            new Price.PerUnit(item.price())))
                    .toList();
        }
        var fee = cycle.trial() ? Money.zero(phase.currency()) : phase.fee();
        var description = "Cycle " + cycle.number + ": "
                + (cycle.trial()
                        ? "free trial"
                        : fee.display() + " every " + phase.cycleDuration().display());
        return List.of(new Line(
                Line.Kind.FEE, cycle.id, offer.planName(), null, Quantity.ONE, "cycle", fee, fee, description));
    }
}
