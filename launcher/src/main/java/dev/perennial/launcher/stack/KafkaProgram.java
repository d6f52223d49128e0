package dev.perennial.launcher.stack;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Properties;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.kafka.common.Uuid;

/** One Kafka node, broker and controller both, from the jars that the launcher itself runs with. */
final class KafkaProgram implements Program {
    private final DataFolder folder;
    private final String broker;
    private final String controller = Loopback.HOST + ":" + Loopback.freePort();

    KafkaProgram(DataFolder folder, String broker) {
        this.folder = folder;
        this.broker = broker;
    }

    @Override
    public void prepare(Consumer<ProcessBuilder> runner) throws IOException {
        try (var file = Files.newOutputStream(settingsFile())) {
            settings().store(file, "Written at each start");
        }
        if (Files.notExists(folder.kafka().resolve("meta.properties"))) {
            // Joined by "=", as an id may begin with a dash.
            String cluster = "--cluster-id=" + Uuid.randomUuid();
            runner.accept(java(
                    "kafka.tools.StorageTool",
                    "format",
                    cluster,
                    "--config",
                    settingsFile().toString()));
        }
    }

    @Override
    public ProcessBuilder command() {
        return java("kafka.Kafka", settingsFile().toString());
    }

    private Properties settings() {
        var settings = new Properties();
        settings.putAll(Tuning.KAFKA);
        settings.setProperty("process.roles", "broker,controller");
        settings.setProperty("node.id", "1");
        settings.setProperty("listeners", "PLAINTEXT://" + broker + ",CONTROLLER://" + controller);
        settings.setProperty("controller.listener.names", "CONTROLLER");
        settings.setProperty("controller.quorum.voters", "1@" + controller);
        // Relative to the broker's working folder, as Kafka would split a full path at any comma in it.
        settings.setProperty("log.dirs", folder.run().relativize(folder.kafka()).toString());
        settings.setProperty("auto.create.topics.enable", "false");
        settings.setProperty("offsets.topic.num.partitions", "1");
        settings.setProperty("offsets.topic.replication.factor", "1");
        settings.setProperty("transaction.state.log.replication.factor", "1");
        settings.setProperty("transaction.state.log.min.isr", "1");
        return settings;
    }

    private Path settingsFile() {
        return folder.run().resolve("kafka.properties");
    }

    private ProcessBuilder java(String... arguments) {
        var flags = new ArrayList<>(Tuning.kafkaJvm());
        flags.add("-Dorg.slf4j.simpleLogger.defaultLogLevel=warn");
        flags.add("-Dorg.slf4j.simpleLogger.log.org.apache.kafka=warn");
        flags.add("-Dorg.slf4j.simpleLogger.showDateTime=true");
        flags.add("-Dorg.slf4j.simpleLogger.dateTimeFormat=yyyy-MM-dd HH:mm:ss,SSS");
        ProcessBuilder command = Commands.java(folder, flags, arguments);
        command.environment().put("CLASSPATH", classPath());
        return command;
    }

    private static String classPath() {
        return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .collect(Collectors.joining(File.pathSeparator));
    }
}
