package dev.perennial.platform.web;

import java.security.SecureRandom;
import java.util.UUID;

public final class Ids {
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final String ALPHABET = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

    private Ids() {}

    /** A version 7 UUID: it begins with the time, so new rows land together in an index. It is no secret. */
    public static UUID next() {
        var random = UUID.randomUUID();
        return new UUID(
                (System.currentTimeMillis() << 16) | 0x7000 | (random.getMostSignificantBits() & 0xFFF),
                random.getLeastSignificantBits());
    }

    /** Letters and digits that cannot be guessed. */
    public static String secret(int length) {
        return RANDOM.ints(length, 0, ALPHABET.length())
                .map(ALPHABET::charAt)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
    }
}
