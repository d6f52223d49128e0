package dev.perennial.launcher.stack;

import dev.perennial.launcher.support.Json;
import dev.perennial.launcher.support.Parallel;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** PostgreSQL, Kafka and the services, as children of this process. It is closed when the JVM exits, if not before. */
public final class Stack implements AutoCloseable {
    private final StackOptions options;
    private final Closeable lock;
    private final Instance instance;
    private final Map<String, Child> children = new LinkedHashMap<>();
    private volatile boolean closing;

    private Stack(StackOptions options, Closeable lock) {
        this.options = options;
        this.lock = lock;
        instance = layOut(options);
        for (Member member : instance.members()) {
            children.put(
                    member.name(),
                    new Child(member, options.folder, program(member), () -> instance.ready(member), options.progress));
        }
    }

    /** Takes the folder, clears what an earlier launcher left, and sees that the port is free. */
    static Closeable claim(StackOptions options) {
        Closeable lock = options.folder.lock();
        try {
            Orphans.stop(options.folder, options.progress);
            options.port.ifPresent(Loopback::requireFree);
            return lock;
        } catch (RuntimeException e) {
            unlock(lock);
            throw e;
        }
    }

    static Stack start(StackOptions options) {
        Closeable lock = claim(options);
        Stack stack;
        try {
            stack = new Stack(options, lock);
        } catch (RuntimeException e) {
            unlock(lock);
            throw e;
        }
        Runtime.getRuntime().addShutdownHook(new Thread(stack::close, "stop"));
        try {
            stack.startChildren();
            return stack;
        } catch (RuntimeException e) {
            stack.close();
            throw e;
        }
    }

    public Instance instance() {
        return instance;
    }

    public DataFolder folder() {
        return options.folder;
    }

    /** By its name in {@code ./perennial status}; a second replica is cycle-service-2. */
    public Child child(String name) {
        return Objects.requireNonNull(children.get(name), () -> name + " is not one of " + children.keySet());
    }

    public List<Child> children() {
        return List.copyOf(children.values());
    }

    private static Instance layOut(StackOptions options) {
        Secrets secrets = Secrets.of(options.folder);
        var members = new ArrayList<Member>();
        var servers = options.external.orElseGet(() -> {
            var postgres = new Member(Member.POSTGRES, null, Loopback.freePort(), 0);
            var kafka = new Member(Member.KAFKA, null, Loopback.freePort(), 0);
            members.addAll(List.of(postgres, kafka));
            return new StackOptions.External(
                    new DatabaseServer(Loopback.HOST, postgres.port(), "perennial", secrets.databasePassword()),
                    Loopback.HOST + ":" + kafka.port());
        });
        for (Service service : Service.values()) {
            for (int number = 1; number <= options.replicas.getOrDefault(service, 1); number++) {
                boolean front = service == Service.GATEWAY && number == 1;
                int port = front ? options.port.orElseGet(Loopback::freePort) : Loopback.freePort();
                members.add(new Member(service.replicaName(number), service, port, Loopback.freePort()));
            }
        }
        return new Instance(
                ProcessHandle.current().pid(),
                secrets,
                servers.database(),
                servers.kafka(),
                List.copyOf(members),
                Map.copyOf(options.settings));
    }

    private Program program(Member member) {
        Service service = member.service();
        if (service != null) {
            ServiceProgram.jar(options.home, service);
            return new ServiceProgram(options.home, options.folder, instance, service, member);
        }
        return member.name().equals(Member.POSTGRES)
                ? new PostgresProgram(options.folder, instance.database())
                : new KafkaProgram(options.folder, instance.kafka());
    }

    /** All at once, but that a service needs its database, as it migrates when it starts. */
    private void startChildren() {
        try {
            // Scripts take this file as the sign that the stack is ready.
            Files.deleteIfExists(options.folder.credentials());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Json.writePrivately(options.folder.instance(), instance);
        options.progress.accept("Starting " + String.join(", ", children.keySet()));
        long since = System.nanoTime();
        Consumer<Member> start = member -> {
            child(member.name()).start();
            options.progress.accept(String.format(
                    Locale.ROOT, "  %-22s ready after %.1f s", member.name(), (System.nanoTime() - since) / 1e9));
        };
        var byNeed = instance.members().stream().collect(Collectors.groupingBy(Stack::needOf));
        Parallel.run(List.of(() -> each(byNeed.getOrDefault(Need.NOTHING, List.of()), start), () -> {
            each(byNeed.getOrDefault(Need.IS_DATABASE, List.of()), start);
            Stream.of(Service.values())
                    .flatMap(service -> service.database().stream())
                    .forEach(instance.database()::createIfMissing);
            each(byNeed.getOrDefault(Need.DATABASE, List.of()), start);
        }));
    }

    private enum Need {
        NOTHING,
        IS_DATABASE,
        DATABASE
    }

    private static Need needOf(Member member) {
        Service service = member.service();
        if (service != null && service.database().isPresent()) {
            return Need.DATABASE;
        }
        return member.name().equals(Member.POSTGRES) ? Need.IS_DATABASE : Need.NOTHING;
    }

    /** The services first, so that they can finish their work with PostgreSQL and Kafka still there. */
    static void inStoppingOrder(List<Member> members, Consumer<Member> stop) {
        each(members.stream().filter(member -> member.service() != null).toList(), stop);
        each(members.stream().filter(member -> member.service() == null).toList(), stop);
    }

    private static void each(List<Member> members, Consumer<Member> action) {
        Parallel.run(members.stream()
                .<Runnable>map(member -> () -> action.accept(member))
                .toList());
    }

    @Override
    public synchronized void close() {
        if (closing) {
            return;
        }
        closing = true;
        children.values().forEach(Child::retire);
        options.progress.accept("Stopping");
        inStoppingOrder(instance.members(), member -> child(member.name()).stop());
        unlock(lock);
        options.progress.accept("Stopped");
    }

    static void unlock(Closeable lock) {
        try {
            lock.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
