package dev.perennial.plans.merchant;

import dev.perennial.contracts.merchant.Merchant;
import dev.perennial.platform.web.Field;
import dev.perennial.platform.web.Json;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Reads a merchant's Stripe credentials. No message quotes them. */
final class StripeReader {
    private static final int LONGEST = 500;
    private static final Pattern SECRET_KEY = Pattern.compile("[sr]k_(test|live)_\\p{Graph}+");
    private static final Pattern WEBHOOK_SECRET = Pattern.compile("whsec_\\p{Graph}+");

    private StripeReader() {}

    static Merchant.ProviderAccount read(Field body, Merchant.Mode mode, UnaryOperator<String> seal) {
        return new Merchant.ProviderAccount(
                "stripe",
                seal.apply(secretKey(body.get("secret_key"), mode)),
                seal.apply(webhookSecret(body.get("webhook_secret"))));
    }

    private static String secretKey(Field field, Merchant.Mode mode) {
        var kind = mode == Merchant.Mode.SANDBOX ? "test" : "live";
        var key = SECRET_KEY.matcher(field.text(LONGEST).strip());
        if (!key.matches() || !key.group(1).equals(kind)) {
            throw field.invalid("must be a Stripe " + kind + " key (sk_" + kind + "_... or rk_" + kind + "_...) for a "
                    + Json.name(mode) + " merchant");
        }
        return key.group();
    }

    private static String webhookSecret(Field field) {
        var secret = field.text(LONGEST).strip();
        if (!WEBHOOK_SECRET.matcher(secret).matches()) {
            throw field.invalid("must be the signing secret of a Stripe webhook endpoint (whsec_...)");
        }
        return secret;
    }
}
