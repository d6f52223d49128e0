package dev.perennial.launcher.stack;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Every size and flag that trades memory, start time and throughput. The whole stack is to fit in 2 GB. */
final class Tuning {
    /** The serial collector has no threads or tables of its own, and small heaps keep its pauses short. */
    private static final List<String> EVERY_JVM = List.of(
            "-XX:+UseSerialGC",
            "-XX:+ExitOnOutOfMemoryError",
            "-XX:-UsePerfData",
            "-XX:MinHeapFreeRatio=20",
            "-XX:MaxHeapFreeRatio=40",
            "-Xss512k",
            // Else loading classes sets off one full collection after another.
            "-XX:MetaspaceSize=128m",
            // The processes share the cores, and more event loops than that leaves them only wake one another.
            "-Dquarkus.vertx.event-loops-pool-size="
                    + Math.max(1, Runtime.getRuntime().availableProcessors() / 2));

    /** Else the C library keeps freed memory in many arenas for each core. */
    static final Map<String, String> JVM_ENVIRONMENT = Map.of("MALLOC_ARENA_MAX", "2");

    /** What a service runs with unless the launcher's own environment says otherwise. */
    static final Map<String, String> SERVICE_DEFAULTS = Map.of(
            "PERENNIAL_LOG_JSON", "false",
            "PERENNIAL_SHUTDOWN_DELAY", "0s",
            "PERENNIAL_TOPIC_PARTITIONS", "2",
            "PERENNIAL_WEBHOOKS_ALLOW_PRIVATE", "true");

    static final List<String> POSTGRES = List.of(
            "fsync=on",
            "synchronous_commit=on",
            "shared_buffers=128MB",
            "max_connections=200",
            "max_wal_size=2GB",
            "random_page_cost=1.1",
            "jit=off");

    static final Map<String, String> KAFKA = Map.ofEntries(
            // A lone broker has no replica to recover from, so it syncs each append.
            Map.entry("log.flush.interval.messages", "1"),
            Map.entry("num.network.threads", "1"),
            Map.entry("num.io.threads", "3"),
            Map.entry("background.threads", "2"),
            Map.entry("log.cleaner.dedupe.buffer.size", "4194304"),
            Map.entry("metadata.max.idle.interval.ms", "0"),
            Map.entry("group.initial.rebalance.delay.ms", "0"),
            Map.entry("group.min.session.timeout.ms", "3000"),
            // A killed broker cannot register again until its last session has run out.
            Map.entry("broker.session.timeout.ms", "6000"),
            Map.entry("broker.heartbeat.interval.ms", "1000"));

    private Tuning() {}

    static List<String> jvm(Service service) {
        return switch (service) {
            case PLANS -> jvm("-Xms48m", "-Xmn16m", "-Xmx192m");
            case SUBSCRIPTIONS, CYCLES -> jvm("-Xms160m", "-Xmn64m", "-Xmx384m");
            case GATEWAY -> jvm("-Xms56m", "-Xmn24m", "-Xmx256m");
        };
    }

    /** The broker mostly moves batches of bytes, which the optimising compiler does little for. */
    static List<String> kafkaJvm() {
        return jvm("-Xms64m", "-Xmn24m", "-Xmx256m", "-XX:TieredStopAtLevel=1");
    }

    private static List<String> jvm(String... own) {
        return Stream.concat(EVERY_JVM.stream(), Stream.of(own)).toList();
    }
}
