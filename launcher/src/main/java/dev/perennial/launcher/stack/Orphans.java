package dev.perennial.launcher.stack;

import dev.perennial.launcher.support.Json;
import dev.perennial.launcher.support.Waiting;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/** The children of a launcher that was killed. They still hold the data folder's files and the gateway's port. */
final class Orphans {
    private static final Duration GRACE = Duration.ofSeconds(15);

    private Orphans() {}

    /** To be called with the folder's lock held, which proves that their launcher is gone. */
    static void stop(DataFolder folder, Consumer<String> progress) {
        List<Member> left = Json.read(folder.instance(), Instance.class).stream()
                .flatMap(last -> last.members().stream())
                .filter(member -> folder.process(member.name()).isPresent())
                .toList();
        if (!left.isEmpty()) {
            progress.accept("Stopping " + left.size() + " processes left by a launcher that was killed");
            Stack.inStoppingOrder(left, member -> stop(folder, member.name()));
        }
    }

    private static void stop(DataFolder folder, String name) {
        folder.process(name).ifPresent(orphan -> {
            Child.askToStop(name, orphan);
            // Not isAlive, which holds for a dead process that nobody has reaped.
            if (!Waiting.until(GRACE, () -> !folder.owns(orphan))) {
                orphan.destroyForcibly();
                Waiting.until(GRACE, () -> !folder.owns(orphan));
            }
        });
    }
}
