package dev.perennial.launcher.audit;

import static java.util.stream.Collectors.groupingBy;

import dev.perennial.launcher.stack.Service;
import dev.perennial.launcher.support.Waiting;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Tells work in flight from work that is stuck: a suspect is a breach only if its row then stands still. */
final class Watch {
    private static final int MOST_SUSPECTS = 50_000;
    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(250);

    /** A value, in a table with an id, that changes when the work moves. */
    record Sign(Service service, String table, String value) {}

    /** {@code cleared} is given the sign's value, which is empty if there is no such row. */
    private record Suspect(Sign sign, UUID id, Predicate<String> cleared, Breach breach) {}

    private final List<Suspect> suspects = new ArrayList<>();
    private final Databases databases;
    private final Duration patience;
    private final Consumer<Breach> report;

    Watch(Databases databases, Duration patience, Consumer<Breach> report) {
        this.databases = databases;
        this.patience = patience;
        this.report = report;
    }

    void add(Sign sign, UUID id, String seen, Breach breach) throws SQLException {
        add(new Suspect(sign, id, value -> !value.equals(seen), breach));
    }

    void addUntilAtLeast(Sign sign, UUID id, long least, Breach breach) throws SQLException {
        add(new Suspect(sign, id, value -> !value.isEmpty() && Long.parseLong(value) >= least, breach));
    }

    private void add(Suspect suspect) throws SQLException {
        suspects.add(suspect);
        if (suspects.size() == MOST_SUSPECTS) {
            decide();
        }
    }

    /** Waits for as long as any suspect moves, as the others may be queueing behind it. */
    void decide() throws SQLException {
        long lastMove = System.nanoTime();
        while (!suspects.isEmpty()) {
            if (dropThoseThatMoved()) {
                lastMove = System.nanoTime();
            } else if (System.nanoTime() - lastMove >= patience.toNanos()) {
                suspects.forEach(suspect -> report.accept(suspect.breach()));
                suspects.clear();
            } else {
                Waiting.pause(BETWEEN_LOOKS);
            }
        }
    }

    private boolean dropThoseThatMoved() throws SQLException {
        int before = suspects.size();
        for (var group : suspects.stream().collect(groupingBy(Suspect::sign)).entrySet()) {
            var sign = group.getKey();
            var values = new HashMap<UUID, String>();
            try (var connection = databases.open(sign.service())) {
                Cursor.each(
                        connection,
                        "select id, " + sign.value() + " as value from " + sign.table() + " where id = any(?)",
                        row -> values.put(row.id("id"), row.text("value")),
                        connection.createArrayOf(
                                "uuid",
                                group.getValue().stream().map(Suspect::id).toArray()));
            }
            suspects.removeIf(suspect ->
                    suspect.sign().equals(sign) && suspect.cleared().test(values.getOrDefault(suspect.id(), "")));
        }
        return suspects.size() < before;
    }
}
