package dev.perennial.system.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.system.stack.Stacks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The script's own work, in a skeleton of a checkout with stand-ins for Java and Maven. */
class ScriptTest {
    private static final List<String> SOURCES = List.of(
            "contracts",
            "platform/web",
            "platform/data",
            "launcher",
            "plan-service",
            "subscription-service",
            "cycle-service",
            "gateway");

    private Path home;
    private final Map<String, String> environment = new HashMap<>();

    @BeforeEach
    void checkOut(@TempDir Path temporary) throws IOException {
        home = Files.createDirectory(temporary.resolve("my checkout"));
        Files.copy(Stacks.HOME.resolve("perennial"), home.resolve("perennial"), StandardCopyOption.COPY_ATTRIBUTES);
        Files.createFile(home.resolve("pom.xml"));
        for (String module : SOURCES) {
            Files.createDirectories(home.resolve(module).resolve("src/main"));
            Files.createFile(home.resolve(module).resolve("pom.xml"));
        }
        tool("javac", "");
        java("17");
        tool("mvn", """
                for module in $(echo "$5" | tr , ' '); do
                  mkdir -p $module/target/quarkus-app
                  touch $module/target/quarkus-app/quarkus-run.jar $module/target/$module.jar
                done
                [ -z "$BROKEN" ] || { echo '[ERROR] it does not compile'; exit 1; }""");
        environment.put("JAVA_HOME", home.resolve("jdk").toString());
        environment.put("PATH", home.resolve("jdk/bin") + ":" + System.getenv("PATH"));
    }

    private void java(String version) throws IOException {
        tool("java", """
                case $1 in
                  -XshowSettings*) echo "java.home = $JAVA_HOME"; echo "java.specification.version = %s";;
                  *) echo launched;;
                esac""".formatted(version));
    }

    private void tool(String name, String script) throws IOException {
        Path file = Files.createDirectories(home.resolve("jdk/bin")).resolve(name);
        Files.setPosixFilePermissions(
                Files.writeString(file, "#!/bin/sh\n" + script + "\n"), PosixFilePermissions.fromString("rwx------"));
    }

    private String perennial(String command, int status) {
        return Run.start(home, environment, command).endsWith(status);
    }

    @Test
    void buildsOnlyWhatIsOlderThanItsSources() throws IOException {
        assertThat(perennial("up", 0))
                .contains("Building launcher (", "Building plan-service subscription-service cycle-service gateway (");
        assertThat(perennial("up", 0)).isEqualTo("launched\n");

        Path edited = Files.createFile(home.resolve("platform/data/src/main/Edited.java"));
        Files.setLastModifiedTime(edited, FileTime.from(Instant.now().plusSeconds(60)));

        assertThat(perennial("status", 0)).isEqualTo("launched\n");
        assertThat(perennial("up", 0)).contains("Building plan-service subscription-service cycle-service (");
        environment.put("PERENNIAL_NO_BUILD", "1");
        assertThat(perennial("up", 0)).isEqualTo("launched\n");
    }

    @Test
    void aFailedBuildShowsItsErrorAndIsNotTakenForAGoodOne() {
        environment.put("BROKEN", "1");
        assertThat(perennial("up", 1)).contains("it does not compile").doesNotContain("launched");

        environment.remove("BROKEN");
        assertThat(perennial("up", 0)).contains("Building launcher (");
    }

    @Test
    void stoppingItDuringTheBuildStopsMaven() throws IOException {
        tool("mvn", "echo '[INFO] Building contracts 0.1.0   [2/3]'; exec sleep 600");
        Run run = Run.start(home, environment, "up").untilItSays("[2/3] contracts");
        List<ProcessHandle> children = run.process().children().toList();

        run.process().destroy();

        assertThat(run.endsWith(130)).doesNotContain("launched");
        assertThat(children).isNotEmpty().noneMatch(ProcessHandle::isAlive);
    }

    @Test
    void aMissingOrOldJdkGetsOneLine() throws IOException {
        Files.delete(home.resolve("jdk/bin/javac"));
        assertThat(perennial("up", 1)).hasLineCount(1).contains("has no compiler");

        java("1.8");
        assertThat(perennial("up", 1)).hasLineCount(1).contains("version 8", "17 or later");

        Files.delete(home.resolve("jdk/bin/java"));
        assertThat(perennial("up", 1)).hasLineCount(1).contains("holds no Java");
    }
}
