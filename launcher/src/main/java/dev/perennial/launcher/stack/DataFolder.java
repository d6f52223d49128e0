package dev.perennial.launcher.stack;

import dev.perennial.launcher.support.Failure;
import dev.perennial.launcher.support.Json;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;

/** Everything that one instance keeps on disk. */
public record DataFolder(Path root) {
    public DataFolder {
        root = resolveLinks(root.toAbsolutePath().normalize());
    }

    // One folder has one name, however it was spelt, so that its processes can be recognised.
    private static Path resolveLinks(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException notThereYet) {
            Path parent = path.getParent();
            return parent == null ? path : resolveLinks(parent).resolve(path.getFileName());
        }
    }

    public Path credentials() {
        return root.resolve("credentials.json");
    }

    /** The keys of the sandbox merchant that {@code up} made. */
    public Path merchant() {
        return root.resolve("merchant.json");
    }

    public Path demoMerchant() {
        return root.resolve("demo-merchant.json");
    }

    public Path log(String name) {
        return logs().resolve(name + ".log");
    }

    public Path logs() {
        return root.resolve("logs");
    }

    Path secrets() {
        return root.resolve("secrets.json");
    }

    Path postgres() {
        return root.resolve("postgres");
    }

    Path kafka() {
        return root.resolve("kafka");
    }

    /** What can be made again: unpacked programs, generated settings, process ids. */
    Path run() {
        return root.resolve("run");
    }

    Path instance() {
        return run().resolve("instance.json");
    }

    Path pidFile(String name) {
        return run().resolve(name + ".pid");
    }

    /** Every child has this on its command line, which tells it from a stranger that was given a dead child's id. */
    String mark() {
        return root + "/";
    }

    /** The live process of that name, whichever launcher started it. */
    public Optional<ProcessHandle> process(String name) {
        try {
            return ProcessHandle.of(
                            Long.parseLong(Files.readString(pidFile(name)).strip()))
                    .filter(this::owns);
        } catch (IOException | NumberFormatException neverStarted) {
            return Optional.empty();
        }
    }

    boolean owns(ProcessHandle process) {
        return process.info()
                .commandLine()
                .filter(line -> line.contains("=" + mark()) || line.contains(" " + mark()))
                .isPresent();
    }

    /** Creates the folder and holds it. The system lets go of the lock when its holder dies, however it dies. */
    Closeable lock() {
        try {
            var ownerOnly = PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------"));
            Files.createDirectories(root);
            Files.createDirectories(kafka(), ownerOnly);
            Files.createDirectories(run(), ownerOnly);
            Files.createDirectories(logs(), ownerOnly);
            var channel = FileChannel.open(run().resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (channel.tryLock() == null) {
                channel.close();
                throw inUse();
            }
            return channel;
        } catch (OverlappingFileLockException e) {
            throw inUse();
        } catch (FileAlreadyExistsException e) {
            throw new Failure(e.getFile() + " is a file, not a folder. Pass a folder with --data.", e);
        } catch (AccessDeniedException e) {
            throw new Failure("This user may not write to " + e.getFile() + ". Pass another folder with --data.", e);
        } catch (IOException e) {
            throw new Failure("Cannot use the data folder " + e.getMessage() + ". Pass another with --data.", e);
        }
    }

    private Failure inUse() {
        String holder = Json.read(instance(), Instance.class)
                .map(other -> " (pid " + other.launcherPid() + ", " + other.baseUrl() + ")")
                .orElse("");
        return new Failure("The data folder " + root + " is in use by another Perennial" + holder
                + ". Stop it, or pass another folder with --data.");
    }

    @Override
    public String toString() {
        return root.toString();
    }
}
