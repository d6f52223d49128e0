package dev.perennial.system.stack;

import dev.perennial.launcher.stack.Loopback;
import dev.perennial.launcher.stack.StackOptions;
import dev.perennial.launcher.support.Folders;
import java.nio.file.Path;

/** For a test that needs a stack of its own, to run replicas or to kill things. */
public final class Stacks {
    /** The checkout. Tests run in their module's folder. */
    public static final Path HOME = Path.of("..").toAbsolutePath().normalize();

    private Stacks() {}

    /** An empty data folder under target/stacks, where the logs stay after a failure. */
    public static Path emptyFolder(String name) {
        Path folder = Path.of("target", "stacks", name).toAbsolutePath();
        Folders.delete(folder);
        return folder;
    }

    /** Stripe is looked for on loopback, so no test can reach the real one. */
    public static StackOptions options(String name) {
        return StackOptions.of(HOME, emptyFolder(name))
                .setting("PERENNIAL_STRIPE_API_BASE", Loopback.url(Loopback.freePort()))
                // A test's stack is short-lived, and would spend its life in the optimising compiler.
                .setting(
                        "PERENNIAL_JAVA_OPTIONS",
                        "-XX:TieredStopAtLevel=1 -Duser.timezone=Pacific/Chatham"
                                + " -Duser.language=tr -Duser.country=TR")
                .progress(line -> System.out.println("[" + name + "] " + line));
    }
}
