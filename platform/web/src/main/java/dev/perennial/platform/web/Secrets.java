package dev.perennial.platform.web;

import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Locale;

/** The operator's three secrets. A process does not start without them. */
@Startup
@Singleton
public class Secrets {
    private static final int SHORTEST = 32;

    private final String adminKey = required("admin-key");
    private final String serviceKey = required("service-key");
    private final String encryptionKey = required("encryption-key");

    /** Refuses to go on unless all three are set. */
    static void check() {
        List.of("admin-key", "service-key", "encryption-key").forEach(Secrets::required);
    }

    private static String required(String name) {
        var variable = "PERENNIAL_" + name.toUpperCase(Locale.ROOT).replace('-', '_');
        var value = System.getenv(variable);
        if (value == null || value.strip().length() < SHORTEST) {
            throw new IllegalStateException(
                    variable + " must be set to a secret of at least " + SHORTEST + " characters");
        }
        return value.strip();
    }

    public boolean isAdminKey(String offered) {
        return Hashes.same(adminKey, offered);
    }

    public boolean isServiceKey(String offered) {
        return Hashes.same(serviceKey, offered);
    }

    public String serviceKey() {
        return serviceKey;
    }

    String encryptionKey() {
        return encryptionKey;
    }
}
