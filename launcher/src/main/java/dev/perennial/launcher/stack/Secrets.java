package dev.perennial.launcher.stack;

import dev.perennial.launcher.support.Failure;
import dev.perennial.launcher.support.Json;
import java.nio.file.Files;
import java.security.SecureRandom;
import java.util.HexFormat;

/** Made once for a data folder, as stored data cannot be read with any others. */
public record Secrets(String adminKey, String serviceKey, String encryptionKey, String databasePassword) {
    private static final SecureRandom RANDOM = new SecureRandom();

    static Secrets of(DataFolder folder) {
        return Json.read(folder.secrets(), Secrets.class).orElseGet(() -> {
            if (Files.exists(folder.postgres())) {
                throw new Failure(folder.secrets() + " is missing, and the database beside it cannot be opened"
                        + " without it. Restore it, or pass another folder with --data.");
            }
            var secrets = new Secrets(random(), random(), random(), random());
            Json.writePrivately(folder.secrets(), secrets);
            return secrets;
        });
    }

    private static String random() {
        byte[] bytes = new byte[24];
        RANDOM.nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    @Override
    public String toString() {
        return "Secrets[hidden]";
    }
}
