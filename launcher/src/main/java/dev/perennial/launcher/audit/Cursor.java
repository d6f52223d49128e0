package dev.perennial.launcher.audit;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Rows in the order of their first column, a subscription's id, fetched a few at a time. It closes with its connection. */
final class Cursor<T> {
    private static final int FETCH = 500;

    interface Reader<T> {
        T read(Row row) throws SQLException;
    }

    interface Action {
        void on(Row row) throws SQLException;
    }

    private final ResultSet rows;
    private final Reader<T> reader;
    private @Nullable String key;

    Cursor(Connection connection, String sql, Reader<T> reader) throws SQLException {
        var statement = connection.createStatement();
        statement.setFetchSize(FETCH);
        this.rows = statement.executeQuery(sql);
        this.reader = reader;
        step();
    }

    /** For a query that is read alone, in any order. */
    static void each(Connection connection, String sql, Action action, Object... arguments) throws SQLException {
        try (var statement = connection.prepareStatement(sql)) {
            statement.setFetchSize(FETCH);
            for (int index = 0; index < arguments.length; index++) {
                statement.setObject(index + 1, arguments[index]);
            }
            try (var found = statement.executeQuery()) {
                while (found.next()) {
                    action.on(new Row(found));
                }
            }
        }
    }

    /** As text, which sorts as PostgreSQL sorts ids; {@link UUID} does not. */
    Optional<String> key() {
        return Optional.ofNullable(key);
    }

    List<T> take(String wanted) throws SQLException {
        var taken = new ArrayList<T>();
        while (wanted.equals(key)) {
            taken.add(reader.read(new Row(rows)));
            step();
        }
        return taken;
    }

    private void step() throws SQLException {
        key = rows.next() ? rows.getString(1) : null;
    }
}
