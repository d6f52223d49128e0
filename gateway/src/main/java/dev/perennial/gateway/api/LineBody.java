package dev.perennial.gateway.api;

import static java.util.Objects.requireNonNullElse;

import dev.perennial.contracts.money.Money;
import dev.perennial.contracts.money.Quantity;
import java.math.BigInteger;
import java.util.Currency;
import java.util.List;
import org.jspecify.annotations.Nullable;

public record LineBody(
        String name,
        Measure quantity,
        BigInteger totalAmount,
        @Nullable String description) {
    public record Measure(Quantity value) {}

    /** A line of a bill, ready to draw. */
    public record Shown(String name, String description, Quantity quantity, Money total) {}

    static List<Shown> shown(@Nullable List<LineBody> lines, Currency currency) {
        return requireNonNullElse(lines, List.<LineBody>of()).stream()
                .map(line -> new Shown(
                        line.name,
                        requireNonNullElse(line.description, ""),
                        line.quantity.value(),
                        new Money(line.totalAmount, currency)))
                .toList();
    }
}
