package dev.perennial.gateway.form;

import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.money.Money;
import dev.perennial.contracts.money.Quantity;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.Locale;
import java.util.regex.Pattern;

/** Reads numbers as people type them, exactly. One that could mean two things is questioned, never guessed. */
public final class Figures {
    private static final int LONGEST = 60;
    private static final Pattern AMBIGUOUS = Pattern.compile("[1-9]\\d{0,2},\\d{3}");
    private static final Pattern PLAIN = Pattern.compile("\\d+([.,]\\d+)?|[.,]\\d+");
    private static final Pattern GROUPED =
            Pattern.compile("([1-9]\\d{0,2}([,.' ])\\d{3}(?:\\2\\d{3})*)(?:(?!\\2)[.,](\\d+))?");

    private Figures() {}

    /** An amount in major units, such as 19.99 or 1.234,50. */
    public static Money money(String label, String typed, Currency currency) {
        var text = typed.strip()
                .replaceFirst("^(" + Pattern.quote(currency.getSymbol(Locale.ENGLISH)) + "|" + currency + ")", "");
        var amount = decimal(label, text, "19.99");
        int decimals = currency.getDefaultFractionDigits();
        // 1.200 is a valid £1.20, but whoever types it that way may well mean twelve hundred.
        if (decimals < 3 && AMBIGUOUS.matcher(text.strip().replace('.', ',')).matches()) {
            throw Refusal.invalid(
                    label, "is unclear: for thousands type " + amount.unscaledValue() + "; " + allowed(currency));
        }
        if (amount.stripTrailingZeros().scale() > decimals) {
            throw Refusal.invalid(label, "has too many decimals: " + allowed(currency));
        }
        return new Money(amount.movePointRight(decimals).toBigIntegerExact(), currency);
    }

    public static Quantity quantity(String label, String typed) {
        var quantity = decimal(label, typed, "1000 or 2.5");
        if (!Quantity.fits(quantity)) {
            throw Refusal.invalid(label, "can have at most " + Quantity.DIGITS + " digits on each side of the point");
        }
        return new Quantity(quantity);
    }

    public static int whole(String label, String typed, int least) {
        if (!typed.strip().matches("\\d{1,9}") || Integer.parseInt(typed.strip()) < least) {
            throw Refusal.invalid(label, "must be a whole number, " + least + " or more");
        }
        return Integer.parseInt(typed.strip());
    }

    private static BigDecimal decimal(String label, String typed, String example) {
        var text = typed.replaceAll("\\h", " ").strip();
        if (text.isEmpty()) {
            throw Refusal.missing(label);
        }
        if (AMBIGUOUS.matcher(text).matches()) {
            throw Refusal.invalid(
                    label, "is unclear: do you mean " + text.replace(",", "") + " or " + text.replace(',', '.') + "?");
        }
        if (text.length() <= LONGEST) {
            if (PLAIN.matcher(text).matches()) {
                return new BigDecimal(text.replace(',', '.'));
            }
            var grouped = GROUPED.matcher(text);
            if (grouped.matches()) {
                var fraction = grouped.group(3) == null ? "" : "." + grouped.group(3);
                return new BigDecimal(grouped.group(1).replace(grouped.group(2), "") + fraction);
            }
        }
        throw Refusal.invalid(label, "must be a number with no sign, such as " + example);
    }

    private static String allowed(Currency currency) {
        int decimals = currency.getDefaultFractionDigits();
        return currency + " has " + (decimals == 0 ? "no" : decimals) + " decimals";
    }
}
