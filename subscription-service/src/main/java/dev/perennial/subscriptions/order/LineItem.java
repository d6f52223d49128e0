package dev.perennial.subscriptions.order;

import dev.perennial.contracts.money.Quantity;
import dev.perennial.contracts.order.Line;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;

/** A line as the API shows it. */
public record LineItem(
        String name,
        String type,
        Amount quantity,
        BigInteger unitPriceAmount,
        BigInteger totalAmount,
        String description) {
    /** Clients hold an order to this many lines, and a line's name to this many characters. */
    private static final int MOST = 250;

    public record Amount(Quantity value, String unit) {}

    public static List<LineItem> of(List<Line> lines) {
        if (lines.size() <= MOST) {
            return lines.stream().map(LineItem::of).toList();
        }
        var rest = lines.subList(MOST - 1, lines.size());
        var total = Line.sum(rest, rest.get(0).total().currency()).amount();
        var summary = new LineItem(
                "Further charges",
                "service",
                new Amount(Quantity.ONE, "total"),
                total.max(BigInteger.ZERO),
                total,
                "The sum of " + rest.size() + " more lines");
        return Stream.concat(lines.stream().limit(MOST - 1).map(LineItem::of), Stream.of(summary))
                .toList();
    }

    private static LineItem of(Line line) {
        var name = line.name();
        var fitting = name.codePointCount(0, name.length()) <= MOST
                ? name
                : name.substring(0, name.offsetByCodePoints(0, MOST - 1)) + "…";
        return new LineItem(
                fitting,
                "service",
                new Amount(line.quantity(), line.unit()),
                line.unitPrice().amount(),
                line.total().amount(),
                line.description());
    }
}
