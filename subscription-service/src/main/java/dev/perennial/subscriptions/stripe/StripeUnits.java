package dev.perennial.subscriptions.stripe;

import dev.perennial.contracts.money.Money;
import dev.perennial.subscriptions.order.Chargeable;
import java.math.BigInteger;
import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** How Stripe counts money, from its page of supported currencies. */
final class StripeUnits {
    /** The most that a card payment's amount may be, in Stripe's units. */
    private static final BigInteger MOST = BigInteger.valueOf(999_999_999_999L);

    /** ISK has no decimals in ISO 4217, and two at Stripe. */
    private static final String TWO_DECIMALS = """
            AED AFN ALL AMD AOA ARS AUD AWG AZN BAM BBD BDT BMD BND BOB BRL BSD BWP BYN BZD CAD CDF CHF CNY COP CRC CVE
            CZK DKK DOP DZD EGP ETB EUR FJD FKP GBP GEL GIP GMD GTQ GYD HKD HNL HTG HUF IDR ILS INR ISK JMD KES KGS KHR
            KYD KZT LAK LBP LKR LRD LSL MAD MDL MKD MMK MNT MOP MUR MVR MWK MXN MYR MZN NAD NGN NIO NOK NPR NZD PAB PEN
            PGK PHP PKR PLN QAR RON RSD RUB SAR SBD SCR SEK SGD SHP SLE SOS SRD SZL THB TJS TOP TRY TTD TWD TZS UAH USD
            UYU UZS WST XCD XCG YER ZAR ZMW""";

    /** MGA has two decimals in ISO 4217. UGX is left out: the page gives it none in one place, and two in another. */
    private static final String NO_DECIMALS = "BIF CLP DJF GNF JPY KMF KRW MGA PYG RWF VND VUV XAF XOF XPF";

    /** The last digit must be 0. */
    private static final String THREE_DECIMALS = "BHD JOD KWD OMR TND";

    private static final Map<String, Integer> DECIMALS =
            byCode(Map.of(0, NO_DECIMALS, 2, TWO_DECIMALS, 3, THREE_DECIMALS));

    /** In minor units. Stripe publishes none for the other currencies. */
    private static final Map<String, Integer> MINIMUMS = byCode(Map.of(
            30, "GBP",
            50, "ARS AUD BRL CAD CHF COP EUR IDR ILS INR JPY KRW NZD PHP RUB SGD USD ZAR",
            2_00, "AED MYR PLN RON",
            2_50, "DKK",
            3_00, "NOK SEK",
            4_00, "HKD",
            10_00, "MXN THB",
            15_00, "CZK",
            175_00, "HUF"));

    private StripeUnits() {}

    static Optional<Chargeable> chargeable(Currency currency) {
        var code = currency.getCurrencyCode();
        return Optional.ofNullable(DECIMALS.get(code)).map(decimals -> {
            int dropped = Math.max(0, currency.getDefaultFractionDigits() - Math.min(decimals, 2));
            int step = BigInteger.TEN.pow(dropped).intValueExact();
            return new Chargeable(MINIMUMS.getOrDefault(code, step), step);
        });
    }

    /** Empty unless Stripe can take exactly this sum. It is never rounded. */
    static Optional<Long> amount(Money money) {
        return chargeable(money.currency())
                .filter(chargeable -> money.amount()
                                .mod(BigInteger.valueOf(chargeable.step()))
                                .signum()
                        == 0)
                .map(chargeable -> DECIMALS.get(money.currency().getCurrencyCode()))
                .map(decimals -> money.majorUnits().movePointRight(decimals).toBigIntegerExact())
                .filter(amount -> amount.compareTo(MOST) <= 0)
                .map(BigInteger::longValueExact);
    }

    static String code(Currency currency) {
        return currency.getCurrencyCode().toLowerCase(Locale.ROOT);
    }

    private static Map<String, Integer> byCode(Map<Integer, String> codesByValue) {
        var values = new HashMap<String, Integer>();
        codesByValue.forEach(
                (value, codes) -> List.of(codes.split("\\s", -1)).forEach(code -> values.put(code, value)));
        return Map.copyOf(values);
    }
}
