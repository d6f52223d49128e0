package dev.perennial.system.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** One run of the script, with its output and errors in one file. */
record Run(Process process, Path outputFile) {
    static final Duration PATIENCE = Duration.ofMinutes(10);

    static Run start(Path home, Map<String, String> environment, String... arguments) {
        try {
            Path output = Files.createTempFile(home, "output", ".txt");
            var command = new ProcessBuilder(home.resolve("perennial").toString())
                    .redirectErrorStream(true)
                    .redirectOutput(output.toFile());
            command.command().addAll(List.of(arguments));
            command.environment().keySet().removeIf(name -> name.startsWith("PERENNIAL_"));
            command.environment().putAll(environment);
            return new Run(command.start(), output);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String output() {
        try {
            return Files.readString(outputFile);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Run untilItSays(String text) {
        await().atMost(PATIENCE).until(() -> output().contains(text) || !process.isAlive());
        assertThat(output()).contains(text);
        return this;
    }

    /** Its output, once it has ended with that status. */
    String endsWith(int status) {
        await().atMost(PATIENCE).until(() -> !process.isAlive());
        assertThat(process.exitValue()).as(this::output).isEqualTo(status);
        return output();
    }
}
