package dev.perennial.launcher.audit;

import com.fasterxml.jackson.databind.JsonNode;
import dev.perennial.contracts.money.Quantity;
import dev.perennial.launcher.support.Json;
import java.math.BigInteger;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A row of a result, by column name. */
record Row(ResultSet values) {
    UUID id(String column) throws SQLException {
        return values.getObject(column, UUID.class);
    }

    @Nullable
    UUID idOrNull(String column) throws SQLException {
        return values.getObject(column, UUID.class);
    }

    String text(String column) throws SQLException {
        return values.getString(column);
    }

    boolean flag(String column) throws SQLException {
        return values.getBoolean(column);
    }

    long number(String column) throws SQLException {
        return values.getLong(column);
    }

    BigInteger amount(String column) throws SQLException {
        return values.getBigDecimal(column).toBigInteger();
    }

    Quantity quantity(String column) throws SQLException {
        return new Quantity(values.getBigDecimal(column));
    }

    Instant time(String column) throws SQLException {
        return values.getObject(column, OffsetDateTime.class).toInstant();
    }

    @Nullable
    Instant timeOrNull(String column) throws SQLException {
        return values.getString(column) == null ? null : time(column);
    }

    JsonNode json(String column) throws SQLException {
        return Json.parse(text(column));
    }
}
