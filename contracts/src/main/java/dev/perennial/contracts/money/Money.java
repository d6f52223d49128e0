package dev.perennial.contracts.money;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Currency;
import java.util.Locale;

/** Whole minor units of a currency. Unbounded, so that no quantity can overflow a bill. */
public record Money(BigInteger amount, Currency currency) {
    public static Money of(long amount, Currency currency) {
        return new Money(BigInteger.valueOf(amount), currency);
    }

    public static Money zero(Currency currency) {
        return new Money(BigInteger.ZERO, currency);
    }

    /** Rounds an exact number of minor units, half up. */
    public static Money rounded(BigDecimal minorUnits, Currency currency) {
        return new Money(minorUnits.setScale(0, RoundingMode.HALF_UP).toBigIntegerExact(), currency);
    }

    public Money plus(Money other) {
        if (!currency.equals(other.currency)) {
            throw new IllegalArgumentException("Cannot add " + other.currency + " to " + currency);
        }
        return new Money(amount.add(other.amount), currency);
    }

    public Money minus(Money other) {
        return plus(other.negated());
    }

    public Money negated() {
        return new Money(amount.negate(), currency);
    }

    public int signum() {
        return amount.signum();
    }

    public boolean exceeds(Money other) {
        return minus(other).signum() > 0;
    }

    /** In the currency's own decimals: 1935 is 19.35 in GBP, 1935 in JPY and 1.935 in KWD. */
    public BigDecimal majorUnits() {
        return new BigDecimal(amount, currency.getDefaultFractionDigits());
    }

    /** For people, the same in every locale: "£19.35", "¥1,935", "KWD 1.935". */
    public String display() {
        var symbol = currency.getSymbol(Locale.ENGLISH);
        var gap = Character.isLetter(symbol.charAt(symbol.length() - 1)) ? " " : "";
        var figure = String.format(
                Locale.ROOT,
                "%,." + currency.getDefaultFractionDigits() + "f",
                majorUnits().abs());
        return (signum() < 0 ? "-" : "") + symbol + gap + figure;
    }
}
