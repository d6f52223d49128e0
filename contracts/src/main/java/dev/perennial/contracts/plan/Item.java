package dev.perennial.contracts.plan;

import dev.perennial.contracts.money.Money;
import dev.perennial.contracts.money.Quantity;
import java.util.UUID;

/** Something a phase charges for. {@code packageSize} is 1 unless units are sold in whole packages. */
public sealed interface Item {
    UUID id();

    String name();

    String unit();

    Quantity packageSize();

    record Flat(UUID id, String name, String unit, Quantity packageSize, Quantity quantity, Money price)
            implements Item {
        public Money charge() {
            return new Price.PerUnit(price).of(quantity, packageSize);
        }
    }

    record Usage(
            UUID id, String name, String unit, Quantity packageSize, String code, Aggregation aggregation, Price price)
            implements Item {}
}
