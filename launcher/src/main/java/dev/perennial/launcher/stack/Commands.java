package dev.perennial.launcher.stack;

import dev.perennial.launcher.support.Failure;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** How the launcher starts other programs. */
final class Commands {
    private static final int LOG_LINES_SHOWN = 12;

    private Commands() {}

    /** A JVM that leaves Ctrl-C to the launcher, which stops its children in order. */
    static ProcessBuilder java(DataFolder folder, List<String> flags, String... arguments) {
        var command = new ArrayList<>(List.of("/bin/sh", "-c", "trap '' INT; exec \"$@\"", "sh"));
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.add("-Dlauncher.data=" + folder.mark());
        command.addAll(flags);
        command.addAll(List.of(arguments));
        var builder = new ProcessBuilder(command).directory(folder.run().toFile());
        builder.environment().putAll(Tuning.JVM_ENVIRONMENT);
        return builder;
    }

    static Process start(ProcessBuilder command, Path log) throws IOException {
        Process process = command.redirectErrorStream(true)
                .redirectOutput(Redirect.appendTo(log.toFile()))
                .start();
        process.getOutputStream().close();
        return process;
    }

    static boolean succeeds(List<String> command) {
        try {
            return start(new ProcessBuilder(command), Path.of("/dev/null"))
                            .onExit()
                            .join()
                            .exitValue()
                    == 0;
        } catch (IOException notInstalled) {
            return false;
        }
    }

    static Failure failure(String what, Path log) {
        try {
            List<String> lines = new String(Files.readAllBytes(log), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("\t"))
                    .toList();
            var last = lines.subList(Math.max(0, lines.size() - LOG_LINES_SHOWN), lines.size());
            return new Failure(what + " The end of " + log + ":\n" + String.join("\n", last));
        } catch (IOException e) {
            return new Failure(what, e);
        }
    }
}
