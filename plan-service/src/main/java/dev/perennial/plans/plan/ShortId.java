package dev.perennial.plans.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.perennial.contracts.plan.Variation;
import dev.perennial.platform.web.Hashes;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;

/** Fourteen letters and digits that stand for a UUID. They are derived from it, so any service can work them out. */
public final class ShortId {
    private static final int LENGTH = 14;
    private static final String PREFIX = "plan_";
    private static final String DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

    public static final Pattern OF_FLAT_RATE = Pattern.compile(PREFIX + "\\p{Alnum}{" + LENGTH + "}");

    private ShortId() {}

    /** What a variation is called under /v1; empty unless it has a {@link FlatRate}. */
    public static Optional<String> ofFlatRate(Variation variation) {
        return FlatRate.of(variation).map(rate -> PREFIX + of(variation.id()));
    }

    public static String of(UUID id) {
        var hash = Hashes.sha256(id.toString().getBytes(UTF_8));
        var text = new StringBuilder();
        for (int i = 0; i < LENGTH; i++) {
            text.append(DIGITS.charAt(Byte.toUnsignedInt(hash[i]) % DIGITS.length()));
        }
        return text.toString();
    }
}
