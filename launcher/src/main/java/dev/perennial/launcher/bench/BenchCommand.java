package dev.perennial.launcher.bench;

import dev.perennial.launcher.audit.Audit;
import dev.perennial.launcher.cli.Home;
import dev.perennial.launcher.cli.StartsStack;
import dev.perennial.launcher.stack.DataFolder;
import dev.perennial.launcher.stack.Instance;
import dev.perennial.launcher.stack.Stack;
import dev.perennial.launcher.stack.StackOptions;
import dev.perennial.launcher.support.Folders;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "bench",
        description = "Measure the services through the gateway, against the bare database, then audit.")
public final class BenchCommand implements Callable<Integer>, StartsStack {
    private static final int LARGEST_SCALE = 50;
    private static final Duration READY_WITHIN = Duration.ofSeconds(45);

    @Spec
    private @Nullable CommandSpec spec;

    @Option(
            names = "--only",
            paramLabel = "NAME",
            split = ",",
            converter = Scenario.ByName.class,
            description = "Run only these: ${COMPLETION-CANDIDATES}.")
    private List<Scenario> only = new ArrayList<>();

    @Option(names = "--quick", description = "Small and cold: shows that it works, not how fast.")
    private boolean quick;

    private int scale = 1;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "Measure the instance that runs on this folder, or start one there, and keep the data."
                    + " Default: a new instance, removed afterwards.")
    private @Nullable Path data;

    @Option(
            names = "--scale",
            paramLabel = "N",
            description = "Then grow to N times the subscriptions and stored usage, and measure again.")
    void scale(int times) {
        if (times < 1 || times > LARGEST_SCALE) {
            throw new ParameterException(
                    Objects.requireNonNull(spec).commandLine(), "--scale must be from 1 to " + LARGEST_SCALE);
        }
        scale = times;
    }

    /** Not in the system's temporary folder, which may be in memory, where fsync costs nothing. */
    private DataFolder folder() {
        return new DataFolder(data == null ? Home.path().resolve(".perennial").resolve("bench") : data);
    }

    @Override
    public StackOptions options() {
        return Home.stack(folder());
    }

    @Override
    public Integer call() {
        DataFolder folder = folder();
        Optional<Instance> running = data == null ? Optional.empty() : Instance.find(folder);
        if (running.isPresent()) {
            return measure(folder, running.get(), List.of());
        }
        if (data == null) {
            options().check();
            Folders.delete(folder.root());
        }
        int status;
        long start = System.nanoTime();
        try (Stack stack = options().start()) {
            Duration starting = Duration.ofNanos(System.nanoTime() - start);
            status = measure(
                    folder, stack.instance(), List.of(Finding.under("Start, to ready", starting, READY_WITHIN)));
        }
        if (data == null && status == 0) {
            Folders.delete(folder.root());
        }
        return status;
    }

    private int measure(DataFolder folder, Instance instance, List<Finding> known) {
        try (var footprint = new Footprint(folder, instance)) {
            var rig = new Rig(instance, footprint, System.err::println);
            Set<Scenario> chosen = only.isEmpty() ? EnumSet.allOf(Scenario.class) : EnumSet.copyOf(only);
            System.out.println(
                    "\n" + new Benchmark(rig, quick ? Size.QUICK : Size.FULL, scale, chosen).run(known) + "\n");
        }
        System.err.println("Auditing");
        var audit = Audit.of(instance).run(System.out::println);
        System.out.println(audit);
        return audit.clean() ? 0 : 1;
    }
}
