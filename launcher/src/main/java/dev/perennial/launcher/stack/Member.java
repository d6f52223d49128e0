package dev.perennial.launcher.stack;

import org.jspecify.annotations.Nullable;

/**
 * One process of an instance. Its ports stay the same when it restarts.
 *
 * @param service null for PostgreSQL and Kafka
 * @param managementPort where a service serves health and metrics; 0 for PostgreSQL and Kafka
 */
public record Member(String name, @Nullable Service service, int port, int managementPort) {
    public static final String POSTGRES = "postgres";
    public static final String KAFKA = "kafka";

    public String url() {
        return Loopback.url(port);
    }

    public String managementUrl() {
        return Loopback.url(managementPort);
    }
}
