package dev.perennial.launcher.audit;

import dev.perennial.launcher.stack.Service;
import dev.perennial.launcher.support.Failure;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Where the three services keep their data. A URL may hold a password, so none is ever shown. */
record Databases(Function<Service, String> urls) {
    private static final Pattern URL =
            Pattern.compile("(?:jdbc:)?postgres(?:ql)?://(?:([^:@/]*)(?::([^@/]*))?@)?([^@/]+/.+)");

    /** It can only read. */
    Connection open(Service service) {
        var url = URL.matcher(urls.apply(service));
        if (!url.matches()) {
            throw new Failure(
                    "The URL of " + service.module() + "'s database must look like postgresql://user@host:5432/name.");
        }
        var settings = new Properties();
        settings.setProperty("loginTimeout", "15");
        settings.setProperty("options", "-c default_transaction_read_only=on -c work_mem=32MB -c jit=off");
        try {
            credential(url.group(1), "PERENNIAL_DB_USER").ifPresent(user -> settings.setProperty("user", user));
            credential(url.group(2), "PERENNIAL_DB_PASSWORD")
                    .ifPresent(password -> settings.setProperty("password", password));
            return DriverManager.getConnection("jdbc:postgresql://" + url.group(3), settings);
        } catch (SQLException | IllegalArgumentException e) {
            var message = String.valueOf(e.getMessage());
            var cause = e instanceof SQLException && !message.contains("jdbc:") ? message : "its URL is malformed.";
            throw new Failure("Cannot connect to " + service.module() + "'s database: " + cause, e);
        }
    }

    /** All that is read through it is as of this call. */
    Connection snapshot(Service service) throws SQLException {
        var connection = open(service);
        connection.setAutoCommit(false);
        connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
        Cursor.each(connection, "select 1", row -> {});
        return connection;
    }

    private static Optional<String> credential(@Nullable String inUrl, String variable) {
        return Optional.ofNullable(inUrl)
                .map(text -> URLDecoder.decode(text.replace("+", "%2B"), StandardCharsets.UTF_8))
                .or(() -> Optional.ofNullable(System.getenv(variable)));
    }
}
