package dev.perennial.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.perennial.launcher.stack.Loopback;
import dev.perennial.launcher.stack.Service;
import dev.perennial.system.story.Perennial;
import io.fabric8.kubernetes.api.model.Probe;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** One replica: the image's command, in the image's folder, with no variable but those it is given. */
final class Pod {
    final Service service;
    final Path log;
    final int port = Loopback.freePort();
    final Map<String, String> environment = new TreeMap<>();

    private final int managementPort = Loopback.freePort();
    private final Path image;
    private Process process;

    Pod(Service service, Path image, Path log) {
        this.service = service;
        this.image = image;
        this.log = log;
    }

    String managementUrl() {
        return Loopback.url(managementPort);
    }

    Process start() {
        var words = new ArrayList<>(Image.entrypoint());
        words.set(
                0, Path.of(System.getProperty("java.home"), "bin", words.get(0)).toString());
        // No container limits its memory here, and it lives too briefly to gain from the optimising compiler.
        words.addAll(1, List.of("-XX:MaxRAM=512m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
        process = run(words);
        return process;
    }

    boolean passes(Probe probe) {
        assertThat(probe.getHttpGet().getPort().getStrVal()).isEqualTo("management");
        try {
            return new Perennial(managementUrl(), "")
                            .anonymous()
                            .get(probe.getHttpGet().getPath())
                            .status()
                    == 200;
        } catch (UncheckedIOException notListening) {
            return false;
        }
    }

    void awaitPassing(Probe probe) {
        await().atMost(Cluster.PATIENCE)
                .pollInterval(Duration.ofMillis(300))
                .failFast("It exited. See " + log, () -> !process.isAlive())
                .until(() -> passes(probe));
    }

    /** Compose's health check. */
    boolean healthy() {
        return run(List.of("bash", "healthcheck")).onExit().join().exitValue() == 0;
    }

    /** SIGTERM. */
    void terminate() {
        process.destroy();
    }

    boolean running() {
        return process != null && process.isAlive();
    }

    void kill() {
        if (running()) {
            process.destroyForcibly().onExit().join();
        }
    }

    List<String> logLines() {
        return Checkout.text(log.toString()).lines().toList();
    }

    private Process run(List<String> words) {
        var command = new ProcessBuilder(words)
                .directory(image.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
        command.environment().clear();
        command.environment().putAll(environment);
        command.environment()
                .putAll(Map.of(
                        "PERENNIAL_HTTP_HOST", Loopback.HOST,
                        "PERENNIAL_HTTP_PORT", Integer.toString(port),
                        "PERENNIAL_MANAGEMENT_PORT", Integer.toString(managementPort)));
        try {
            return command.start();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Override
    public String toString() {
        return log.getFileName().toString();
    }
}
