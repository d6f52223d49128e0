package dev.perennial.system.guarantees;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.launcher.stack.Instance;
import dev.perennial.launcher.stack.Service;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A service's database, for what the API cannot do or show. */
record Tables(Instance instance, Service service) {
    /** It must change something. */
    void change(String sql) {
        try (var connection = instance.connect(service);
                var statement = connection.createStatement()) {
            assertThat(statement.executeUpdate(sql)).as(sql).isPositive();
        } catch (SQLException failure) {
            throw new IllegalStateException(sql, failure);
        }
    }

    /** The first column of each row. */
    List<String> read(String sql) {
        try (var connection = instance.connect(service);
                var statement = connection.createStatement();
                var rows = statement.executeQuery(sql)) {
            var values = new ArrayList<String>();
            while (rows.next()) {
                values.add(rows.getString(1));
            }
            return values;
        } catch (SQLException failure) {
            throw new IllegalStateException(sql, failure);
        }
    }

    /** Each table's name with a hash of all its rows. */
    List<String> digests(String... tables) {
        return Stream.of(tables)
                .map(table -> table
                        + read("select md5(string_agg(md5(t::text), '' order by md5(t::text))) from " + table + " t"))
                .toList();
    }
}
