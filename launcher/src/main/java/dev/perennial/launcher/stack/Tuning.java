package dev.perennial.launcher.stack;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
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

    /** The optimising compiler does little for the broker, which moves bytes, or for plan-service, which is seldom busy. */
    private static final String QUICK_COMPILER_ONLY = "-XX:TieredStopAtLevel=1";

    /** Gives back what the compiler has freed, some 25 MB in each JVM. The earliest releases of JDK 17 lack it. */
    private static final List<String> TRIMMING = ifKnown("TrimNativeHeapInterval", "30000");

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
            // Each checkpoint has every index page that is touched again logged whole.
            "max_wal_size=4GB",
            "checkpoint_timeout=15min",
            "wal_buffers=16MB",
            // Once the indexes outgrow the buffers, each insert displaces a changed page. This writes them in the
            // background.
            "bgwriter_delay=50ms",
            "bgwriter_lru_maxpages=4000",
            "bgwriter_lru_multiplier=3",
            "bgwriter_flush_after=0",
            // The services need the other cores.
            "max_parallel_workers_per_gather=0",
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
            case PLANS -> jvm("-Xms48m", "-Xmn16m", "-Xmx192m", QUICK_COMPILER_ONLY);
            case SUBSCRIPTIONS, CYCLES -> jvm("-Xms160m", "-Xmn64m", "-Xmx384m");
            case GATEWAY -> jvm("-Xms56m", "-Xmn24m", "-Xmx256m");
        };
    }

    static List<String> kafkaJvm() {
        return jvm("-Xms64m", "-Xmn24m", "-Xmx256m", QUICK_COMPILER_ONLY);
    }

    private static List<String> jvm(String... own) {
        return Stream.of(EVERY_JVM, TRIMMING, List.of(own))
                .flatMap(List::stream)
                .toList();
    }

    private static List<String> ifKnown(String option, String value) {
        try {
            ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class).getVMOption(option);
            return List.of("-XX:" + option + "=" + value);
        } catch (IllegalArgumentException unknown) {
            return List.of();
        }
    }
}
