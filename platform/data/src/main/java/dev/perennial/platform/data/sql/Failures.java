package dev.perennial.platform.data.sql;

import com.fasterxml.jackson.core.JacksonException;
import dev.perennial.contracts.Refusal;
import io.vertx.pgclient.PgException;
import io.vertx.sqlclient.ClosedConnectionException;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;

/** Tells a database that is away from a statement that is wrong. */
public final class Failures {
    /** Connection, resource and shutdown errors, a read-only standby, and a session ended for idling. */
    private static final List<String> AWAY = List.of("08", "53", "57", "58", "25006", "25P03", "55P03", "28", "3D");

    private Failures() {}

    public static boolean duplicate(Throwable failure) {
        return state(failure).equals("23505");
    }

    static boolean deadlock(Throwable failure) {
        return state(failure).equals("40P01");
    }

    static Throwable classify(Throwable failure) {
        var state = state(failure);
        boolean away = AWAY.stream().anyMatch(state::startsWith)
                || deadlock(failure)
                || causes(failure).anyMatch(Failures::ofTheConnection);
        return away ? Refusal.unavailable("The database is not answering") : failure;
    }

    private static boolean ofTheConnection(Throwable cause) {
        var message = String.valueOf(cause.getMessage()).toLowerCase(Locale.ROOT);
        return cause instanceof ClosedConnectionException
                || (cause instanceof IOException && !(cause instanceof JacksonException))
                // The client reports a broken connection, and a full or slow pool, by message alone.
                || (cause.getClass().getName().startsWith("io.vertx.core.")
                        && Stream.of("connection", "timeout", "closed", "pool").anyMatch(message::contains));
    }

    private static String state(Throwable failure) {
        return causes(failure)
                .map(cause -> cause instanceof PgException pg
                        ? pg.getSqlState()
                        : cause instanceof SQLException sql ? sql.getSQLState() : null)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse("");
    }

    private static Stream<Throwable> causes(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(10);
    }
}
