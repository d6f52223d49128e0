package dev.perennial.contracts.money;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;

/** An exact decimal number of units. Trailing zeros carry no meaning. */
public record Quantity(BigDecimal value) implements Comparable<Quantity> {
    /** How many digits a reported quantity may have on each side of the point. */
    public static final int DIGITS = 20;

    public static final Quantity ZERO = new Quantity(BigDecimal.ZERO);
    public static final Quantity ONE = new Quantity(BigDecimal.ONE);

    public Quantity {
        value = value.stripTrailingZeros();
    }

    public static Quantity of(String decimal) {
        return new Quantity(new BigDecimal(decimal));
    }

    /** Looks at precision and scale alone, so that 1e999999999 is never expanded. */
    public static boolean fits(BigDecimal number) {
        if (number.signum() == 0) {
            return true;
        }
        return (long) number.precision() - number.scale() <= DIGITS
                && number.stripTrailingZeros().scale() <= DIGITS;
    }

    public Quantity plus(Quantity other) {
        return new Quantity(value.add(other.value));
    }

    public Quantity minus(Quantity other) {
        return new Quantity(value.subtract(other.value));
    }

    public Quantity min(Quantity other) {
        return compareTo(other) <= 0 ? this : other;
    }

    /** Whole packages, rounded up. A size of 1 means no packaging, and keeps fractions. */
    public Quantity inPackagesOf(Quantity size) {
        return size.equals(ONE) ? this : new Quantity(value.divide(size.value, 0, RoundingMode.CEILING));
    }

    /** For people: "12,000.5". */
    public String display() {
        return String.format(Locale.ROOT, "%,." + Math.max(0, value.scale()) + "f", value);
    }

    @Override
    public int compareTo(Quantity other) {
        return value.compareTo(other.value);
    }

    @Override
    public String toString() {
        return value.toPlainString();
    }
}
