package dev.perennial.launcher.stack;

import java.io.IOException;
import java.util.function.Consumer;

/** What a child runs. */
interface Program {
    /** Makes its files if they are not there yet. The runner runs a command to its end, and throws if that fails. */
    default void prepare(Consumer<ProcessBuilder> runner) throws IOException {}

    ProcessBuilder command();
}
