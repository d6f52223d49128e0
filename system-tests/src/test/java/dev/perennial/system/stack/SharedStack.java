package dev.perennial.system.stack;

import dev.perennial.launcher.stack.DataFolder;
import dev.perennial.launcher.stack.Instance;
import dev.perennial.launcher.stack.Loopback;
import dev.perennial.launcher.stack.Service;
import dev.perennial.launcher.stack.Stack;
import dev.perennial.launcher.stack.StackOptions;
import java.net.URI;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;

/**
 * The one stack that the system tests share, started on first use and stopped with the JVM.
 * With {@code -Dperennial.data=DIR} they use the {@code ./perennial up} that runs on that folder instead.
 */
public final class SharedStack {
    private static final String STRIPE_API_BASE = "PERENNIAL_STRIPE_API_BASE";

    private static SharedStack shared;
    private static boolean tried;

    private final DataFolder folder;
    private final Instance instance;

    private SharedStack(DataFolder folder, Instance instance) {
        this.folder = folder;
        this.instance = instance;
    }

    public static synchronized SharedStack get() {
        if (!tried) {
            tried = true;
            String data = System.getProperty("perennial.data");
            shared = data == null ? start() : attach(new DataFolder(Stacks.HOME.resolve(data)));
        }
        if (shared == null) {
            throw new IllegalStateException("The shared stack did not start. The first failed test says why.");
        }
        return shared;
    }

    private static SharedStack start() {
        StackOptions options = Stacks.options("shared");
        Containers.startIfDockerRuns(options);
        Stack stack = options.start();
        return new SharedStack(stack.folder(), stack.instance());
    }

    private static SharedStack attach(DataFolder folder) {
        return new SharedStack(folder, Instance.running(folder));
    }

    public String baseUrl() {
        return instance.baseUrl();
    }

    public String adminKey() {
        return instance.secrets().adminKey();
    }

    public String serviceKey() {
        return instance.secrets().serviceKey();
    }

    /** The service itself, not through the gateway. */
    public String url(Service service) {
        return instance.first(service).url();
    }

    /** Serves /q/health and /q/metrics. */
    public String managementUrl(Service service) {
        return instance.first(service).managementUrl();
    }

    public Path logFile(Service service) {
        return folder.log(service.module());
    }

    /** With the user and password in it. */
    public String jdbcUrl(Service service) {
        return instance.jdbcUrl(service);
    }

    public Connection connect(Service service) throws SQLException {
        return instance.connect(service);
    }

    /** For {@code bootstrap.servers}. */
    public String kafka() {
        return instance.kafka();
    }

    /** The loopback port at which the services look for Stripe, for a stand-in to listen on. */
    public int stripePort() {
        String base = instance.settings().getOrDefault(STRIPE_API_BASE, "");
        if (!base.startsWith("http://" + Loopback.HOST + ":")) {
            throw new IllegalStateException(
                    "Start the stack with " + STRIPE_API_BASE + "=http://" + Loopback.HOST + ":<a free port>");
        }
        return URI.create(base).getPort();
    }

    public DataFolder folder() {
        return folder;
    }

    public Instance instance() {
        return instance;
    }
}
