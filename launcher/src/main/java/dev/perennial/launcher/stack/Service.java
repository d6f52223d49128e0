package dev.perennial.launcher.stack;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The four programs of Perennial itself. */
public enum Service {
    PLANS("plan-service", "plans"),
    SUBSCRIPTIONS("subscription-service", "subscriptions"),
    CYCLES("cycle-service", "cycles"),
    GATEWAY("gateway", null);

    private final String module;
    private final @Nullable String database;

    Service(String module, @Nullable String database) {
        this.module = module;
        this.database = database;
    }

    public String module() {
        return module;
    }

    public Optional<String> database() {
        return Optional.ofNullable(database);
    }

    /** Replicas are named cycle-service, cycle-service-2 and so on. */
    public String replicaName(int number) {
        return number == 1 ? module : module + "-" + number;
    }
}
