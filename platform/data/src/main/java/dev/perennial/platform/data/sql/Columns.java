package dev.perennial.platform.data.sql;

import io.smallrye.mutiny.Uni;
import io.vertx.core.buffer.Buffer;
import io.vertx.sqlclient.data.Numeric;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The arguments of a statement that takes many rows through {@code unnest}: an array for each column. */
public final class Columns<T> {
    /** One column's value in a row. */
    public interface Of<T, V> {
        @Nullable
        V in(T row);
    }

    private final Collection<T> rows;
    private final List<@Nullable Object> arguments = new ArrayList<>();

    private Columns(Collection<T> rows) {
        this.rows = rows;
    }

    public static <T> Columns<T> of(Collection<T> rows) {
        return new Columns<>(rows);
    }

    public static UUID[] ids(Collection<UUID> ids) {
        return ids.toArray(UUID[]::new);
    }

    public Columns<T> id(Of<T, UUID> column) {
        return add(new UUID[rows.size()], column);
    }

    /** Takes strings, constants and currencies. */
    public Columns<T> text(Of<T, Object> column) {
        return add(new String[rows.size()], column);
    }

    public Columns<T> time(Of<T, Instant> column) {
        return add(new OffsetDateTime[rows.size()], column);
    }

    public Columns<T> integer(Of<T, Integer> column) {
        return add(new Integer[rows.size()], column);
    }

    public Columns<T> bigint(Of<T, Long> column) {
        return add(new Long[rows.size()], column);
    }

    public Columns<T> bool(Of<T, Boolean> column) {
        return add(new Boolean[rows.size()], column);
    }

    /** Takes quantities, BigDecimal and BigInteger. */
    public Columns<T> numeric(Of<T, Object> column) {
        return add(new Numeric[rows.size()], column);
    }

    public Columns<T> bytes(Of<T, byte[]> column) {
        return add(new Buffer[rows.size()], column);
    }

    /** One value for the whole statement. */
    public Columns<T> value(@Nullable Object value) {
        arguments.add(value);
        return this;
    }

    public @Nullable Object[] arguments() {
        return arguments.toArray();
    }

    /** Skips the statement when there are no rows. */
    public Uni<Integer> update(Writes tx, String sql) {
        return rows.isEmpty() ? Uni.createFrom().item(0) : tx.update(sql, arguments());
    }

    private Columns<T> add(@Nullable Object[] values, Of<T, ?> column) {
        int index = 0;
        for (var row : rows) {
            values[index++] = Arguments.convert(column.in(row));
        }
        return value(values);
    }
}
