package dev.perennial.launcher.cli;

import dev.perennial.launcher.api.MerchantKeys;
import dev.perennial.launcher.stack.Instance;
import dev.perennial.launcher.stack.Stack;
import dev.perennial.launcher.support.Json;
import dev.perennial.launcher.support.Waiting;
import java.time.Duration;

/** A stack that runs until the person at the terminal stops it. */
public final class Foreground {
    private Foreground() {}

    record Credentials(String baseUrl, String adminKey, MerchantKeys merchant) {}

    public static void writeCredentials(Stack stack, MerchantKeys merchant) {
        Instance instance = stack.instance();
        Json.writePrivately(
                stack.folder().credentials(),
                new Credentials(instance.baseUrl(), instance.secrets().adminKey(), merchant));
    }

    /** Never returns. A stop that was asked for is a success, so the exit status is 0. */
    public static void stay(Stack stack) {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            stack.close();
            Runtime.getRuntime().halt(0);
        }));
        System.out.println("Press Ctrl-C to stop. Your data is kept in " + stack.folder() + ".");
        // Gives back the memory that unpacking took; from here on the launcher only watches.
        System.gc();
        while (true) {
            Waiting.pause(Duration.ofDays(1));
        }
    }
}
