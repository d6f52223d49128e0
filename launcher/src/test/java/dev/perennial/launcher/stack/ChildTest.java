package dev.perennial.launcher.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.perennial.launcher.support.Failure;
import dev.perennial.launcher.support.Json;
import dev.perennial.launcher.support.Waiting;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChildTest {
    private static final Member MEMBER = new Member("worker", Service.PLANS, 0, 0);

    private DataFolder folder;
    private Closeable lock;
    private Child child;

    @BeforeEach
    void takeFolder(@TempDir Path temporary) {
        folder = new DataFolder(temporary.resolve("my data"));
        lock = folder.lock();
    }

    @AfterEach
    void cleanUp() throws IOException {
        if (child != null) {
            child.kill();
        }
        lock.close();
    }

    private Child running(String script, boolean ready) {
        Program program = () -> new ProcessBuilder("/bin/sh", "-c", script, folder.mark());
        child = new Child(MEMBER, folder, program, () -> ready, line -> {});
        return child;
    }

    private ProcessHandle started() {
        running("while :; do sleep 1; done", true).start();
        return child.process().orElseThrow();
    }

    @Test
    void oneThatDiesIsStartedAgain() {
        ProcessHandle first = started();

        first.destroyForcibly();

        assertThat(Waiting.until(
                        Duration.ofMinutes(1),
                        () -> folder.process("worker")
                                .filter(now -> !now.equals(first))
                                .isPresent()))
                .isTrue();
    }

    @Test
    void oneThatFailsItsFirstStartShowsWhy() {
        assertThatThrownBy(running("echo no room left; exit 3", false)::start)
                .hasMessageContainingAll("worker stopped while starting", "no room left");
    }

    @Test
    void oneThatIsRetiredIsNeverStarted() {
        running("sleep 60", true).retire();

        assertThatThrownBy(child::start).isInstanceOf(Failure.class);
        assertThat(child.process()).isEmpty();
    }

    @Test
    void anOrphanIsStoppedButAStrangerWithItsIdIsNot() throws IOException {
        Process orphan = new ProcessBuilder("/bin/sh", "-c", "read line", folder.mark()).start();
        Process stranger = new ProcessBuilder("/bin/sh", "-c", "read line", folder + "-other/").start();
        var members = List.of(MEMBER, new Member("gone", Service.CYCLES, 0, 0));
        var database = new DatabaseServer(Loopback.HOST, 0, "", "");
        Json.writePrivately(folder.instance(), new Instance(0, Secrets.of(folder), database, "", members, Map.of()));
        Files.writeString(folder.pidFile("worker"), Long.toString(orphan.pid()));
        Files.writeString(folder.pidFile("gone"), Long.toString(stranger.pid()));
        try {
            Orphans.stop(folder, line -> {});

            assertThat(orphan.onExit()).succeedsWithin(Duration.ofMinutes(1));
            assertThat(stranger.isAlive()).isTrue();
        } finally {
            orphan.destroy();
            stranger.destroy();
        }
    }

    @Test
    void secretsAreNotMadeAnewBesideADatabaseThatNeedsTheOldOnes() throws IOException {
        Files.createDirectory(folder.postgres());

        assertThatThrownBy(() -> Secrets.of(folder)).hasMessageContaining("secrets.json is missing");
    }
}
