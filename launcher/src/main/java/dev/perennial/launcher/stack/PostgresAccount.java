package dev.perennial.launcher.stack;

import dev.perennial.launcher.support.Failure;
import dev.perennial.launcher.support.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** PostgreSQL refuses to run as root. For root, this finds a way to run it as someone else. */
record PostgresAccount(List<String> prefix, int owner) {
    private static final int ROOT = 0;
    private static final int NOBODY = 65_534;

    private static final PostgresAccount THIS_USER = new PostgresAccount(List.of(), -1);

    /** In a user namespace of its own it is nobody, while its files still belong to root. */
    private static final PostgresAccount IN_NAMESPACE = new PostgresAccount(List.of("unshare", "--user"), ROOT);

    /** Where namespaces are off. It keeps one capability, to reach a data folder under root's home. */
    private static final PostgresAccount AS_NOBODY = new PostgresAccount(
            List.of(
                    "setpriv",
                    "--reuid=" + NOBODY,
                    "--regid=" + NOBODY,
                    "--clear-groups",
                    "--securebits=+no_setuid_fixup",
                    "--inh-caps=+dac_override",
                    "--ambient-caps=+dac_override"),
            NOBODY);

    static PostgresAccount forFolder(DataFolder folder) {
        if (!Commands.succeeds(List.of("/bin/sh", "-c", "[ \"$(id -u)\" = 0 ]"))) {
            return THIS_USER;
        }
        return Stream.of(IN_NAMESPACE, AS_NOBODY)
                .filter(account -> account.canWrite(folder.root()))
                .findFirst()
                .orElseThrow(() -> new Failure("PostgreSQL will not run as root, and neither unshare nor setpriv"
                        + " works here. Run ./perennial as an ordinary user."));
    }

    private boolean canWrite(Path folder) {
        var command = new ArrayList<>(prefix);
        command.addAll(List.of("test", "-w", folder.toString()));
        return Commands.succeeds(command);
    }

    /** PostgreSQL insists on owning its folder. */
    void take(Path folder) throws IOException {
        if (!equals(THIS_USER) && !Files.getAttribute(folder, "unix:uid").equals(owner)) {
            for (Path path : Folders.contents(folder)) {
                Files.setAttribute(path, "unix:uid", owner, LinkOption.NOFOLLOW_LINKS);
            }
        }
    }
}
