package dev.perennial.subscriptions.order;

import dev.perennial.contracts.money.Money;
import java.math.BigInteger;

/** The amounts that a provider can take in one currency: multiples of {@code step}, from {@code minimum} up. */
public record Chargeable(long minimum, long step) {
    public static final Chargeable ANY = new Chargeable(0, 1);
    static final Chargeable NOTHING = new Chargeable(Long.MAX_VALUE, 1);

    /** As much of the sum as can be charged. */
    public Money partOf(Money sum) {
        var whole = sum.amount().subtract(sum.amount().mod(BigInteger.valueOf(step)));
        return whole.compareTo(BigInteger.valueOf(minimum)) < 0
                ? Money.zero(sum.currency())
                : new Money(whole, sum.currency());
    }
}
