package dev.perennial.launcher.stack;

import dev.perennial.launcher.support.Failure;
import dev.perennial.launcher.support.Parallel;
import dev.perennial.launcher.support.Waiting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A supervised process. If it dies it is started again; after {@link #kill} or {@link #stop} it stays down until {@link #start}. */
public final class Child {
    private static final Duration START_LIMIT = Duration.ofMinutes(10);
    private static final Duration STOP_LIMIT = Duration.ofSeconds(20);
    private static final Duration FIRST_DELAY = Duration.ofMillis(250);
    private static final Duration LONGEST_DELAY = Duration.ofSeconds(4);
    private static final Duration STEADY_AFTER = Duration.ofSeconds(15);
    private static final long LOG_BYTES_KEPT = 20_000_000;

    private final Member member;
    private final DataFolder folder;
    private final Program program;
    private final BooleanSupplier probe;
    private final Consumer<String> progress;

    private @Nullable Process process;
    private boolean supervised;
    private boolean retired;
    private Duration delay = FIRST_DELAY;

    Child(Member member, DataFolder folder, Program program, BooleanSupplier probe, Consumer<String> progress) {
        this.member = member;
        this.folder = folder;
        this.program = program;
        this.probe = probe;
        this.progress = progress;
    }

    public Member member() {
        return member;
    }

    public Path log() {
        return folder.log(member.name());
    }

    public synchronized Optional<ProcessHandle> process() {
        return Optional.ofNullable(process).filter(Process::isAlive).map(Process::toHandle);
    }

    public boolean ready() {
        return process().isPresent() && probe.getAsBoolean();
    }

    /** Starts it if it is down, and returns once it is ready. */
    public void start() {
        if (process().isEmpty()) {
            prepare();
            launchIfDown();
        }
        if (!Waiting.until(START_LIMIT, this::readyUnlessLost)) {
            throw Commands.failure(member.name() + " was not ready in " + START_LIMIT.toMinutes() + " minutes.", log());
        }
        supervise();
    }

    /** SIGKILL, for it and for any processes of its own. */
    public void kill() {
        release().ifPresent(Child::killTree);
    }

    private static void killTree(Process running) {
        List<ProcessHandle> descendants = running.descendants().toList();
        running.destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
        running.onExit().join();
        // They are not ours to reap, and one that has died has no command line.
        Waiting.until(
                STOP_LIMIT,
                () -> descendants.stream()
                        .allMatch(each -> each.info().commandLine().isEmpty()));
    }

    /** Asks it to finish its work and leave, and kills it if it will not. */
    public void stop() {
        release().ifPresent(running -> {
            askToStop(member.name(), running.toHandle());
            if (!Waiting.until(STOP_LIMIT, () -> !running.isAlive())) {
                progress.accept(member.name() + " did not stop in " + STOP_LIMIT.toSeconds() + " s, and was killed");
                killTree(running);
            }
        });
    }

    /** On SIGTERM PostgreSQL waits for every client to leave. SIGINT is its clean stop that does not. */
    static void askToStop(String name, ProcessHandle target) {
        if (name.equals(Member.POSTGRES)) {
            Commands.succeeds(List.of("/bin/sh", "-c", "kill -INT " + target.pid()));
        } else {
            target.destroy();
        }
    }

    /** From now on nothing starts it, not even a start that is under way. */
    synchronized void retire() {
        retired = true;
        supervised = false;
    }

    private void prepare() {
        try {
            program.prepare(this::runToEnd);
        } catch (IOException e) {
            throw new Failure("Cannot set up " + member.name() + " in " + folder + ": " + e.getMessage(), e);
        }
    }

    private void runToEnd(ProcessBuilder command) {
        if (launch(command).onExit().join().exitValue() != 0) {
            requireInService();
            throw Commands.failure("Setting up " + member.name() + " failed.", log());
        }
    }

    private boolean readyUnlessLost() {
        requireAlive();
        return ready();
    }

    private synchronized void requireAlive() {
        requireInService();
        if (!supervised && process().isEmpty()) {
            throw Commands.failure(member.name() + " stopped while starting.", log());
        }
    }

    private synchronized void requireInService() {
        if (retired) {
            throw new Failure("Stopped while starting.");
        }
    }

    private synchronized Optional<Process> release() {
        supervised = false;
        return Optional.ofNullable(process).filter(Process::isAlive);
    }

    private synchronized void launchIfDown() {
        if (process().isEmpty()) {
            launch(program.command());
        }
    }

    private synchronized Process launch(ProcessBuilder command) {
        requireInService();
        try {
            rotateLog();
            Process started = Commands.start(command, log());
            process = started;
            Files.writeString(folder.pidFile(member.name()), started.pid() + "\n");
            return started;
        } catch (IOException e) {
            throw new Failure("Cannot start " + member.name() + ": " + e.getMessage(), e);
        }
    }

    private void rotateLog() throws IOException {
        if (Files.exists(log()) && Files.size(log()) > LOG_BYTES_KEPT) {
            Files.move(log(), folder.log(member.name() + ".old"), StandardCopyOption.REPLACE_EXISTING);
        }
    }

    private synchronized void supervise() {
        Process first = process;
        if (!supervised && !retired && first != null) {
            supervised = true;
            Parallel.background("watch-" + member.name(), () -> keepAlive(first));
        }
    }

    private void keepAlive(Process first) {
        Process watched = first;
        while (true) {
            long since = System.nanoTime();
            int status = watched.onExit().join().exitValue();
            Waiting.pause(nextDelay(Duration.ofNanos(System.nanoTime() - since)));
            synchronized (this) {
                if (!supervised || !watched.equals(process)) {
                    return;
                }
                progress.accept(member.name() + " exited with status " + status + "; starting it again. See " + log());
                try {
                    watched = launch(program.command());
                } catch (Failure e) {
                    progress.accept(String.valueOf(e.getMessage()));
                }
            }
        }
    }

    /** A child that keeps dying is tried less often, so that it leaves the processor to the others. */
    private synchronized Duration nextDelay(Duration lived) {
        delay = lived.compareTo(STEADY_AFTER) > 0
                ? FIRST_DELAY
                : Collections.min(List.of(delay.multipliedBy(2), LONGEST_DELAY));
        return delay;
    }
}
