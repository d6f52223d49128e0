package dev.perennial.platform.data.sql;

import io.smallrye.mutiny.Uni;
import io.vertx.sqlclient.RowSet;
import io.vertx.sqlclient.SqlClient;
import io.vertx.sqlclient.Tuple;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Statements with $1-style parameters. See {@link Arguments} for the types they take. */
public abstract class Sql {
    private final SqlClient client;

    Sql(SqlClient client) {
        this.client = client;
    }

    public <T> Uni<List<T>> list(String sql, Function<Row, T> reader, @Nullable Object... arguments) {
        return run(sql, arguments).map(rows -> {
            var values = new ArrayList<T>(rows.size());
            rows.forEach(row -> values.add(reader.apply(new Row(row))));
            return values;
        });
    }

    public <T> Uni<Optional<T>> first(String sql, Function<Row, T> reader, @Nullable Object... arguments) {
        return list(sql, reader, arguments).map(values -> values.stream().findFirst());
    }

    /** For a statement that always gives a row. */
    public <T> Uni<T> one(String sql, Function<Row, T> reader, @Nullable Object... arguments) {
        return list(sql, reader, arguments).map(values -> values.get(0));
    }

    /** Gives the number of rows changed. */
    public Uni<Integer> update(String sql, @Nullable Object... arguments) {
        return run(sql, arguments).map(RowSet::rowCount);
    }

    private Uni<RowSet<io.vertx.sqlclient.Row>> run(String sql, @Nullable Object[] arguments) {
        return Unis.of(() -> client.preparedQuery(sql).execute(Tuple.wrap(Arguments.convert(arguments))))
                .onFailure()
                .transform(Failures::classify);
    }
}
