package dev.perennial.launcher.cli;

import dev.perennial.launcher.stack.StackOptions;

/** A command that starts a stack. The script has its options checked before a long build. */
public interface StartsStack {
    StackOptions options();
}
