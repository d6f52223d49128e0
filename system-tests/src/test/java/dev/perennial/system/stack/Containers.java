package dev.perennial.system.stack;

import com.github.dockerjava.api.command.CreateContainerCmd;
import com.github.dockerjava.api.model.PortBinding;
import com.github.dockerjava.api.model.Ports;
import dev.perennial.launcher.stack.DatabaseServer;
import dev.perennial.launcher.stack.Loopback;
import dev.perennial.launcher.stack.StackOptions;
import java.util.Arrays;
import java.util.UUID;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.kafka.KafkaContainer;
import org.testcontainers.lifecycle.Startables;
import org.testcontainers.postgresql.PostgreSQLContainer;

/** PostgreSQL and Kafka from Testcontainers. {@code -Dperennial.containers=false} keeps to the embedded ones. */
final class Containers {
    private Containers() {}

    static void startIfDockerRuns(StackOptions options) {
        if ("false".equals(System.getProperty("perennial.containers"))
                || !DockerClientFactory.instance().isDockerAvailable()) {
            System.out.println("Not using Docker: PostgreSQL and Kafka are embedded");
            return;
        }
        var postgres = new PostgreSQLContainer("postgres:17")
                .withPassword(UUID.randomUUID().toString())
                .withCommand("postgres", "-c", "max_connections=200")
                .withCreateContainerCmdModifier(Containers::publishOnLoopback);
        var kafka =
                new KafkaContainer("apache/kafka:4.1.2").withCreateContainerCmdModifier(Containers::publishOnLoopback);
        Startables.deepStart(postgres, kafka).join();
        options.on(
                new DatabaseServer(
                        postgres.getHost(),
                        postgres.getMappedPort(PostgreSQLContainer.POSTGRESQL_PORT),
                        postgres.getUsername(),
                        postgres.getPassword()),
                kafka.getBootstrapServers());
    }

    private static void publishOnLoopback(CreateContainerCmd container) {
        container
                .getHostConfig()
                .withPortBindings(Arrays.stream(container.getExposedPorts())
                        .map(port -> new PortBinding(Ports.Binding.bindIp(Loopback.HOST), port))
                        .toList());
    }
}
