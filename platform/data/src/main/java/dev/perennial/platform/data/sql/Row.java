package dev.perennial.platform.data.sql;

import static java.util.Objects.requireNonNull;

import dev.perennial.contracts.money.Money;
import dev.perennial.contracts.money.Quantity;
import dev.perennial.platform.web.Json;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Currency;
import java.util.Locale;
import java.util.UUID;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A row of a result, by column name. */
public final class Row {
    private final io.vertx.sqlclient.Row row;

    Row(io.vertx.sqlclient.Row row) {
        this.row = row;
    }

    public boolean has(String column) {
        return row.getValue(column) != null;
    }

    public <T> @Nullable T orNull(String column, BiFunction<Row, String, T> reader) {
        return has(column) ? reader.apply(this, column) : null;
    }

    public UUID id(String column) {
        return requireNonNull(row.getUUID(column), column);
    }

    public String text(String column) {
        return requireNonNull(row.getString(column), column);
    }

    public Instant time(String column) {
        return row.getOffsetDateTime(column).toInstant();
    }

    public int integer(String column) {
        return row.getInteger(column);
    }

    public long bigint(String column) {
        return row.getLong(column);
    }

    public boolean bool(String column) {
        return row.getBoolean(column);
    }

    public BigDecimal decimal(String column) {
        return requireNonNull(row.getBigDecimal(column), column);
    }

    public Quantity quantity(String column) {
        return new Quantity(decimal(column));
    }

    /** In the currency that the column "currency" names. */
    public Money money(String column) {
        return new Money(decimal(column).toBigIntegerExact(), Currency.getInstance(text("currency")));
    }

    public byte[] bytes(String column) {
        return row.getBuffer(column).getBytes();
    }

    public <E extends Enum<E>> E constant(String column, Class<E> type) {
        return Enum.valueOf(type, text(column).toUpperCase(Locale.ROOT));
    }

    /** From a text column: the client would round the decimals of a jsonb one. */
    public <T> T json(String column, Class<T> type) {
        return Json.read(text(column), type);
    }
}
