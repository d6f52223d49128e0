package dev.perennial.launcher.stack;

import dev.perennial.launcher.support.Failure;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;

/** A PostgreSQL server that holds the three services' databases. */
public record DatabaseServer(String host, int port, String user, String password) {
    static final String MAINTENANCE = "postgres";

    public String url(String database) {
        return "postgresql://" + host + ":" + port + "/" + database;
    }

    /** With the user and password in it. */
    public String jdbcUrl(String database) {
        return "jdbc:" + url(database) + "?user=" + URLEncoder.encode(user, StandardCharsets.UTF_8) + "&password="
                + URLEncoder.encode(password, StandardCharsets.UTF_8);
    }

    public Connection connect(String database) throws SQLException {
        return DriverManager.getConnection(jdbcUrl(database));
    }

    boolean answers() {
        try (var connection = DriverManager.getConnection(jdbcUrl(MAINTENANCE) + "&loginTimeout=5")) {
            return connection.isValid(5);
        } catch (SQLException notYet) {
            return false;
        }
    }

    public boolean vacuuming() {
        try (var connection = connect(MAINTENANCE);
                var statement = connection.createStatement();
                var workers = statement.executeQuery(
                        "select from pg_stat_activity where backend_type = 'autovacuum worker'")) {
            return workers.next();
        } catch (SQLException e) {
            throw new Failure("PostgreSQL at " + this + " failed: " + e.getMessage(), e);
        }
    }

    public void createIfMissing(String database) {
        try (var connection = connect(MAINTENANCE);
                var exists = connection.prepareStatement("select from pg_database where datname = ?");
                var create = connection.createStatement()) {
            exists.setString(1, database);
            try (var found = exists.executeQuery()) {
                if (!found.next()) {
                    create.execute("create database " + create.enquoteIdentifier(database, true));
                }
            }
        } catch (SQLException e) {
            throw new Failure("Cannot create the database " + database + ": " + e.getMessage(), e);
        }
    }

    public void drop(String database) {
        execute(MAINTENANCE, "drop database \"" + database + "\" with (force)");
    }

    public void execute(String database, String sql) {
        try (var connection = connect(database);
                var statement = connection.createStatement()) {
            statement.execute(sql);
        } catch (SQLException e) {
            throw new Failure("PostgreSQL at " + url(database) + " failed: " + e.getMessage(), e);
        }
    }

    @Override
    public String toString() {
        return url("");
    }
}
