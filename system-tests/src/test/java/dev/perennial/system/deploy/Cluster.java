package dev.perennial.system.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.perennial.launcher.stack.Loopback;
import dev.perennial.launcher.stack.Service;
import dev.perennial.launcher.stack.Stack;
import dev.perennial.system.stack.Stacks;
import dev.perennial.system.story.Perennial;
import io.fabric8.kubernetes.api.model.Probe;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.admin.Admin;

/** The trial overlay with processes for pods: two replicas of each program, and every address moved to loopback. */
final class Cluster implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofMinutes(10);

    final Overlay overlay = new Overlay("trial");
    final List<Pod> pods = new CopyOnWriteArrayList<>();
    final Stack storage;

    private final Map<Service, Balancer> addresses = new EnumMap<>(Service.class);
    private final Map<String, String> secrets = newSecrets();
    private final Path folder = Stacks.emptyFolder("production-pods");

    Cluster() throws IOException, SQLException {
        var options = Stacks.options("production");
        for (var service : Service.values()) {
            options.replicas(service, 0);
            addresses.put(service, new Balancer());
            Image.unpack(service, folder.resolve(service.module()));
            pods.add(pod(service, "1"));
            pods.add(pod(service, "2"));
        }
        storage = options.start();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> pods.forEach(Pod::kill)));
        createDatabases();
        pods.forEach(pod -> pod.environment.putAll(environment(pod.service)));
    }

    static Map<String, String> newSecrets() throws IOException {
        try (var output = new ProcessBuilder(Checkout.path("deploy/new-secrets").toString())
                .start()
                .inputReader(UTF_8)) {
            return Checkout.assignments(output.lines().toList());
        }
    }

    Pod pod(Service service, String name) {
        return new Pod(
                service, folder.resolve(service.module()), folder.resolve(service.module() + "-" + name + ".log"));
    }

    List<Pod> replicas(Service service) {
        return pods.stream().filter(pod -> pod.service == service).toList();
    }

    Probe readiness(Pod pod) {
        return overlay.container(pod.service).getReadinessProbe();
    }

    /** All at the same moment. */
    void start(List<Pod> starting) {
        starting.forEach(Pod::start);
        for (var pod : starting) {
            pod.awaitPassing(readiness(pod));
            addresses.get(pod.service).ready.add(pod);
        }
    }

    /** As Kubernetes does it: SIGTERM, and no new connections from a little later. */
    void terminate(List<Pod> leaving) {
        leaving.forEach(Pod::terminate);
        leaving.forEach(pod -> addresses.get(pod.service).ready.remove(pod));
    }

    Perennial perennial() {
        return new Perennial(url(Service.GATEWAY), secrets.get("PERENNIAL_ADMIN_KEY"));
    }

    Admin kafka() {
        return Admin.create(Map.of("bootstrap.servers", storage.instance().kafka()));
    }

    Map<String, String> environment(Service service) {
        var environment = new TreeMap<>(Image.environment());
        environment.putAll(overlay.environment(service, secrets::get));
        var database = storage.instance().database();
        environment.replaceAll((name, value) -> value.replace("postgres:5432", database.host() + ":" + database.port())
                .replace("kafka:9092", storage.instance().kafka()));
        environment.put("PERENNIAL_PLAN_SERVICE_URL", url(Service.PLANS));
        environment.put("PERENNIAL_SUBSCRIPTION_SERVICE_URL", url(Service.SUBSCRIPTIONS));
        environment.put("PERENNIAL_CYCLE_SERVICE_URL", url(Service.CYCLES));
        environment.put("PERENNIAL_STRIPE_API_BASE", Loopback.url(Loopback.freePort()));
        return environment;
    }

    private String url(Service service) {
        return addresses.get(service).url();
    }

    /** By the overlay's own script, so that each service has no more rights than it gets there. */
    private void createDatabases() throws SQLException {
        var script = Checkout.text("deploy/overlays/trial/databases.sql");
        for (var line : Checkout.matches("^\\\\getenv (.*)", script)) {
            var names = line.split(" ", 2);
            script = script.replace(":'" + names[0] + "'", "'" + secrets.get(names[1]) + "'");
        }
        try (var connection = storage.instance().database().connect("postgres");
                var statement = connection.createStatement()) {
            for (var service : Service.values()) {
                if (service.database().isPresent()) {
                    statement.execute("drop database " + service.database().orElseThrow());
                }
            }
            for (var sql : Checkout.matches("^([a-z].*);", script)) {
                statement.execute(sql);
            }
        }
    }

    @Override
    public void close() throws IOException {
        pods.forEach(Pod::kill);
        storage.close();
        for (var address : addresses.values()) {
            address.close();
        }
    }
}
