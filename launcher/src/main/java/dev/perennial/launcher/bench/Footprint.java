package dev.perennial.launcher.bench;

import dev.perennial.launcher.stack.DataFolder;
import dev.perennial.launcher.stack.Instance;
import dev.perennial.launcher.stack.Member;
import dev.perennial.launcher.support.Failure;
import dev.perennial.launcher.support.Parallel;
import dev.perennial.launcher.support.Waiting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** The memory and processor time of an instance's processes, and of the launcher, which makes the load. */
final class Footprint implements AutoCloseable {
    private static final Duration SAMPLE_EVERY = Duration.ofSeconds(2);

    private final DataFolder folder;
    private final Instance instance;
    private final Map<String, ProcessHandle> processes;
    private volatile Map<String, Long> peak = Map.of();
    private volatile boolean watching = true;

    Footprint(DataFolder folder, Instance instance) {
        this.folder = folder;
        this.instance = instance;
        this.processes = processes();
        Parallel.background("memory", this::watchMemory);
    }

    /** Bytes by process when their sum was highest. Empty where there is no /proc to read them from. */
    Map<String, Long> peakMemory() {
        return peak;
    }

    static long total(Map<String, Long> byProcess) {
        return byProcess.values().stream().mapToLong(Long::longValue).sum();
    }

    /** Runs the work, and gives the share of one core that each process took meanwhile. */
    Map<String, Double> coresDuring(Runnable work) {
        Map<String, Long> before = cpu();
        long elapsed = Sample.time(work).toNanos();
        var shares = new LinkedHashMap<String, Double>();
        cpu().forEach((name, after) ->
                shares.put(name, Math.max(0, after - before.getOrDefault(name, 0L)) / (double) elapsed));
        return shares;
    }

    /** A service that runs out of heap exits and is started again, which must not pass unseen. */
    void requireNoRestart() {
        Map<String, ProcessHandle> now = processes();
        processes.forEach((name, process) -> {
            if (!process.equals(now.get(name))) {
                throw new Failure(name + " died during the benchmark. See " + folder.log(name) + ".");
            }
        });
    }

    private Map<String, ProcessHandle> processes() {
        var found = new LinkedHashMap<String, ProcessHandle>();
        for (Member member : instance.members()) {
            folder.process(member.name()).ifPresent(process -> found.put(member.name(), process));
        }
        found.put("launcher", ProcessHandle.current());
        return found;
    }

    private void watchMemory() {
        while (watching) {
            // PostgreSQL's processes share their buffers, which the proportional size counts once.
            Map<String, Long> now = measure(
                    process -> bytes(process, "status", "VmRSS:"), process -> bytes(process, "smaps_rollup", "Pss:"));
            if (total(now) > total(peak)) {
                peak = now;
            }
            Waiting.pause(SAMPLE_EVERY);
        }
    }

    private Map<String, Long> measure(ToLongFunction<ProcessHandle> ofJvm, ToLongFunction<ProcessHandle> ofPostgres) {
        var figures = new LinkedHashMap<String, Long>();
        processes.forEach((name, process) -> figures.put(
                name,
                name.equals(Member.POSTGRES)
                        ? Stream.concat(Stream.of(process), process.children())
                                .mapToLong(ofPostgres)
                                .sum()
                        : ofJvm.applyAsLong(process)));
        return figures;
    }

    private Map<String, Long> cpu() {
        return measure(Footprint::cpuNanos, process -> cpuNanos(process) + endedChildrenNanos(process));
    }

    /** PostgreSQL's workers come and go. Linux adds an ended child's time to its parent's record, in hundredths of a second. */
    private static long endedChildrenNanos(ProcessHandle process) {
        try {
            String stat = Files.readString(Path.of("/proc", Long.toString(process.pid()), "stat"));
            String[] afterName = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
            return (Long.parseLong(afterName[13]) + Long.parseLong(afterName[14])) * 10_000_000;
        } catch (IOException goneOrNotLinux) {
            return 0;
        }
    }

    private static long cpuNanos(ProcessHandle process) {
        return process.info().totalCpuDuration().orElse(Duration.ZERO).toNanos();
    }

    private static long bytes(ProcessHandle process, String file, String field) {
        try {
            return Files.readAllLines(Path.of("/proc", Long.toString(process.pid()), file)).stream()
                    .filter(line -> line.startsWith(field))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) * 1024)
                    .sum();
        } catch (IOException goneOrNotLinux) {
            return 0;
        }
    }

    /** Stops watching memory. */
    @Override
    public void close() {
        watching = false;
    }
}
