package dev.perennial.subscriptions.order;

import dev.perennial.contracts.money.Money;
import dev.perennial.contracts.money.Quantity;
import dev.perennial.contracts.order.BillingReason;
import dev.perennial.contracts.order.Line;
import java.util.Currency;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What an order is for: its lines, and the cycles whose fee and usage they are. */
public record Bill(
        BillingReason reason,
        @Nullable UUID activeCycleId,
        @Nullable UUID settledCycleId,
        Currency currency,
        List<Line> lines) {
    public Money total() {
        return Line.sum(lines, currency);
    }

    /** What this bill takes over from earlier ones, less what it leaves to later ones. */
    public Money remainderTaken() {
        return Line.sum(
                lines.stream()
                        .filter(line ->
                                line.kind() == Line.Kind.BROUGHT_FORWARD || line.kind() == Line.Kind.CARRIED_FORWARD)
                        .toList(),
                currency);
    }

    public Bill bringingForward(Money remainder) {
        return with(
                Line.Kind.BROUGHT_FORWARD,
                "Brought forward",
                "What could not be charged with the last order",
                remainder);
    }

    /** What the provider cannot take goes to the next order or, with none to come, is written off. */
    public Bill cutTo(Chargeable chargeable) {
        var cut = chargeable.partOf(total()).minus(total());
        return reason == BillingReason.FINAL_SETTLEMENT
                ? with(Line.Kind.WRITTEN_OFF, "Written off", "Too small to charge", cut)
                : with(
                        Line.Kind.CARRIED_FORWARD,
                        "Carried forward",
                        "Too small to charge, and moved to the next order",
                        cut);
    }

    Bill writtenOff() {
        return with(Line.Kind.WRITTEN_OFF, "Written off", "Written off by the operator", total().negated());
    }

    private Bill with(Line.Kind kind, String name, String why, Money amount) {
        if (amount.signum() == 0) {
            return this;
        }
        var line = new Line(kind, null, name, null, Quantity.ONE, "adjustment", Money.zero(currency), amount, why);
        return new Bill(
                reason,
                activeCycleId,
                settledCycleId,
                currency,
                Stream.concat(lines.stream(), Stream.of(line)).toList());
    }
}
