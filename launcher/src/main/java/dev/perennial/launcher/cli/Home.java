package dev.perennial.launcher.cli;

import dev.perennial.launcher.stack.DataFolder;
import dev.perennial.launcher.stack.StackOptions;
import java.nio.file.Path;

/** The checkout, or unpacked archive, that the script was run from. */
public final class Home {
    private Home() {}

    public static Path path() {
        return Path.of(System.getProperty("launcher.home", ""));
    }

    /** A stack that tells its progress, and whose services get this process's PERENNIAL_* variables. */
    public static StackOptions stack(DataFolder folder) {
        StackOptions options = StackOptions.of(path(), folder.root()).progress(System.err::println);
        System.getenv().forEach((name, value) -> {
            if (name.startsWith("PERENNIAL_")) {
                options.setting(name, value);
            }
        });
        return options;
    }
}
