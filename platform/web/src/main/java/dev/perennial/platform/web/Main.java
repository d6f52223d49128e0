package dev.perennial.platform.web;

import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.annotations.QuarkusMain;

/** Starts a service or the gateway. */
@QuarkusMain
public final class Main {
    private Main() {}

    public static void main(String... arguments) {
        try {
            Secrets.check();
        } catch (IllegalStateException missing) {
            System.err.println("Cannot start: " + missing.getMessage());
            System.exit(1);
        }
        // Quarkus would answer an odd URL with an empty 400; Front answers it in the dialect.
        System.setProperty("vertx.disableURIValidation", "true");
        System.setProperty("vertx.disableWebsockets", "true");
        Quarkus.run(arguments);
    }
}
