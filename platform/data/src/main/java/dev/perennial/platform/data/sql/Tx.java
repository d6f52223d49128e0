package dev.perennial.platform.data.sql;

import io.vertx.sqlclient.SqlConnection;
import java.util.List;

/** One open transaction of the SQL client. Statements started together ({@link Unis#all}) share a round trip. */
public final class Tx extends Sql implements Writes {
    private final List<Runnable> afterCommit;

    Tx(SqlConnection connection, List<Runnable> afterCommit) {
        super(connection);
        this.afterCommit = afterCommit;
    }

    @Override
    public void afterCommit(Runnable action) {
        afterCommit.add(action);
    }
}
