package dev.perennial.launcher.stack;

import dev.perennial.launcher.support.Failure;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A packaged service, set up through the same environment variables as in production. */
record ServiceProgram(Path home, DataFolder folder, Instance instance, Service service, Member member)
        implements Program {

    /** Where a checkout has it after a build, or else where the archive has it. */
    static Path jar(Path home, Service service) {
        return Stream.of(service.module() + "/target/quarkus-app", "services/" + service.module())
                .map(folder -> home.resolve(folder).resolve("quarkus-run.jar"))
                .filter(Files::exists)
                .findFirst()
                .orElseThrow(() -> new Failure(
                        service.module() + " has not been built. Run mvn -DskipTests package in " + home + "."));
    }

    @Override
    public ProcessBuilder command() {
        var flags = new ArrayList<>(Tuning.jvm(service));
        Pattern.compile("\\s+")
                .splitAsStream(instance.settings().getOrDefault("PERENNIAL_JAVA_OPTIONS", ""))
                .filter(flag -> !flag.isEmpty())
                .forEach(flags::add);
        ProcessBuilder command =
                Commands.java(folder, flags, "-jar", jar(home, service).toString());
        Map<String, String> environment = command.environment();
        // Client settings meant for some other Kafka would lock the services out of this one.
        environment.keySet().removeIf(name -> name.startsWith("KAFKA_") || name.startsWith("PERENNIAL_"));
        environment.putAll(Tuning.SERVICE_DEFAULTS);
        environment.put("PERENNIAL_BASE_URL", instance.baseUrl());
        environment.putAll(instance.settings());
        environment.putAll(wiring());
        return command;
    }

    /** What ties the stack together, which no setting overrides. */
    private Map<String, String> wiring() {
        var wiring = new HashMap<String, String>();
        wiring.put("PERENNIAL_HTTP_HOST", Loopback.HOST);
        wiring.put("PERENNIAL_HTTP_PORT", Integer.toString(member.port()));
        wiring.put("PERENNIAL_MANAGEMENT_PORT", Integer.toString(member.managementPort()));
        wiring.put("PERENNIAL_PLAN_SERVICE_URL", urls(Service.PLANS));
        wiring.put("PERENNIAL_SUBSCRIPTION_SERVICE_URL", urls(Service.SUBSCRIPTIONS));
        wiring.put("PERENNIAL_CYCLE_SERVICE_URL", urls(Service.CYCLES));
        wiring.put("PERENNIAL_ADMIN_KEY", instance.secrets().adminKey());
        wiring.put("PERENNIAL_SERVICE_KEY", instance.secrets().serviceKey());
        wiring.put("PERENNIAL_ENCRYPTION_KEY", instance.secrets().encryptionKey());
        service.database().ifPresent(database -> {
            wiring.put("PERENNIAL_DB_URL", instance.database().url(database));
            wiring.put("PERENNIAL_DB_USER", instance.database().user());
            wiring.put("PERENNIAL_DB_PASSWORD", instance.database().password());
            wiring.put("KAFKA_BOOTSTRAP_SERVERS", instance.kafka());
            wiring.put("PERENNIAL_TOPIC_REPLICATION", "1");
        });
        return wiring;
    }

    private String urls(Service peer) {
        return instance.replicas(peer).stream().map(Member::url).collect(Collectors.joining(","));
    }
}
