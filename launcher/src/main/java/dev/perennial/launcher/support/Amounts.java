package dev.perennial.launcher.support;

import com.fasterxml.jackson.databind.JsonNode;
import dev.perennial.contracts.money.Money;
import java.math.BigInteger;
import java.util.Currency;
import java.util.Locale;

public final class Amounts {
    private Amounts() {}

    /** An object's amount and currency as "GBP 1,935.00", which every terminal can show. */
    public static String display(JsonNode priced) {
        return display(
                priced.path("amount").bigIntegerValue(), priced.path("currency").asText());
    }

    public static String display(BigInteger minorUnits, String currency) {
        var money = new Money(minorUnits, Currency.getInstance(currency));
        int decimals = money.currency().getDefaultFractionDigits();
        return String.format(Locale.ROOT, "%s %,." + decimals + "f", currency, money.majorUnits());
    }
}
