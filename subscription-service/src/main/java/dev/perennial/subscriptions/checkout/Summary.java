package dev.perennial.subscriptions.checkout;

import static java.util.Objects.requireNonNullElse;

import dev.perennial.contracts.money.Money;
import dev.perennial.subscriptions.order.LineItem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The half of the page that says what the order is for. */
public record Summary(
        String merchant,
        boolean sandbox,
        String planName,
        String label,
        String amount,
        List<Row> lines,
        @Nullable Terms terms) {
    public record Row(String name, String description, String amount) {}

    static Summary of(Checkout checkout, @Nullable Terms terms) {
        var order = checkout.order();
        var label = switch (order.state()) {
            case PENDING -> checkout.payable() ? "Due now" : "To pay";
            case COMPLETED -> "Paid";
            default -> "Cancelled";
        };
        return new Summary(
                checkout.merchant().name(),
                checkout.merchant().sandbox(),
                checkout.planName(),
                label,
                checkout.amount().display(),
                requireNonNullElse(order.lineItems(), List.<LineItem>of()).stream()
                        .map(line -> new Row(
                                line.name(),
                                line.description(),
                                new Money(line.totalAmount(), order.currency()).display()))
                        .toList(),
                terms);
    }
}
