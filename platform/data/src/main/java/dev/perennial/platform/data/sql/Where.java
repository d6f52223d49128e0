package dev.perennial.platform.data.sql;

import dev.perennial.platform.data.requests.Paging;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A query with only the conditions that a request asks for, so that each mix gets a plan of its own. */
public final class Where {
    private final List<@Nullable Object> arguments = new ArrayList<>();
    private final StringJoiner conditions = new StringJoiner(" and ");

    /** Each ? in the condition stands for the next value. */
    public Where and(String condition, Object... values) {
        var numbered = condition;
        for (var value : values) {
            arguments.add(value);
            numbered = numbered.replaceFirst("\\?", "\\$" + arguments.size());
        }
        conditions.add(numbered);
        return this;
    }

    public Where andIf(String condition, Optional<?> value) {
        return value.map(given -> and(condition, given)).orElse(this);
    }

    /** No values means no condition. They are strings or constants. */
    public Where andAnyOf(String column, List<?> values) {
        if (values.size() == 1) {
            // An index can give this in order, which it cannot for an array.
            return and(column + " = ?", values.get(0));
        }
        return values.isEmpty()
                ? this
                : and(column + " = any(?)", (Object)
                        values.stream().map(Arguments::convert).toArray(String[]::new));
    }

    /** A page of the rows of {@code select}, whose main table is {@code table} and has created_at and seq. */
    public <T> Uni<List<T>> newestFirst(Sql sql, String select, String table, Paging paging, Function<Row, T> reader) {
        and(table + ".created_at >= ?", paging.from());
        and(
                "(%1$s.created_at, %1$s.seq) < (?, ?)".formatted(table),
                paging.cursor().time(),
                paging.cursor().seq());
        arguments.add(paging.fetch());
        var query = "%s where %s order by %3$s.created_at desc, %3$s.seq desc limit $%4$s"
                .formatted(select, conditions, table, arguments.size());
        return sql.list(query, reader, arguments.toArray());
    }
}
