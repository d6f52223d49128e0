package dev.perennial.launcher.stack;

import dev.perennial.launcher.support.Failure;
import dev.perennial.launcher.support.Json;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Where everything of a started stack is. It is kept in the data folder, for other commands to find.
 *
 * @param settings the PERENNIAL_* variables that the services were given beyond the launcher's own
 */
public record Instance(
        long launcherPid,
        Secrets secrets,
        DatabaseServer database,
        String kafka,
        List<Member> members,
        Map<String, String> settings) {

    /** The instance that is up on this folder, if any. */
    public static Optional<Instance> find(DataFolder folder) {
        return Json.read(folder.instance(), Instance.class)
                .filter(instance -> instance.members.stream()
                        .anyMatch(member -> folder.process(member.name()).isPresent()));
    }

    public static Instance running(DataFolder folder) {
        return find(folder)
                .orElseThrow(() -> new Failure("Perennial is not running on " + folder
                        + ". Start it with ./perennial up, or pass its folder with --data."));
    }

    public String baseUrl() {
        return first(Service.GATEWAY).url();
    }

    public List<Member> replicas(Service service) {
        return members.stream().filter(member -> member.service() == service).toList();
    }

    public Member first(Service service) {
        return replicas(service).get(0);
    }

    /** With the user and password in it. */
    public String jdbcUrl(Service service) {
        return database.jdbcUrl(service.database().orElseThrow());
    }

    public Connection connect(Service service) throws SQLException {
        return database.connect(service.database().orElseThrow());
    }

    /** Asks the process itself. */
    public boolean ready(Member member) {
        return switch (member.name()) {
            case Member.POSTGRES -> database.answers();
            // A broker opens its port only once it can serve.
            case Member.KAFKA -> Loopback.accepts(member.port());
            default -> Loopback.answersOk(member.managementUrl() + "/q/health/ready");
        };
    }
}
