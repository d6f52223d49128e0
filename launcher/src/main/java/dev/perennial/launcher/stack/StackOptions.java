package dev.perennial.launcher.stack;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Consumer;

/** What to start. A test writes {@code StackOptions.of(home, data).replicas(CYCLES, 2).start()}. */
public final class StackOptions {
    final Path home;
    final DataFolder folder;
    final Map<Service, Integer> replicas = new EnumMap<>(Service.class);
    final Map<String, String> settings = new TreeMap<>();
    OptionalInt port = OptionalInt.empty();
    Optional<External> external = Optional.empty();
    Consumer<String> progress = line -> {};

    record External(DatabaseServer database, String kafka) {}

    private StackOptions(Path home, DataFolder folder) {
        this.home = home.toAbsolutePath().normalize();
        this.folder = folder;
    }

    /** The home is a built checkout or an unpacked archive. */
    public static StackOptions of(Path home, Path data) {
        return new StackOptions(home, new DataFolder(data));
    }

    /** The gateway's port. Without it a free one is picked. */
    public StackOptions port(int number) {
        port = OptionalInt.of(number);
        return this;
    }

    public StackOptions replicas(Service service, int count) {
        replicas.put(service, count);
        return this;
    }

    /** An environment variable for all four services. */
    public StackOptions setting(String name, String value) {
        settings.put(name, value);
        return this;
    }

    /** Uses this PostgreSQL and Kafka, and starts neither. */
    public StackOptions on(DatabaseServer database, String kafka) {
        external = Optional.of(new External(database, kafka));
        return this;
    }

    public StackOptions progress(Consumer<String> listener) {
        progress = listener;
        return this;
    }

    /** Fails as {@link #start} would if the folder or the port cannot be had. */
    public void check() {
        Stack.unlock(Stack.claim(this));
    }

    /** Returns once every process is ready. */
    public Stack start() {
        return Stack.start(this);
    }
}
