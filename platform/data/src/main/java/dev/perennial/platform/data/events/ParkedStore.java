package dev.perennial.platform.data.events;

import dev.perennial.platform.data.requests.Paging;
import dev.perennial.platform.data.sql.Columns;
import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.data.sql.Row;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.data.work.Housekeeping;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Set;

/** Messages that could not be handled, with those of the same key that came after them. */
@Startup
@Singleton
class ParkedStore {
    record Parked(long id, String topic, String key, String payload, String error, Instant parkedAt) {
        Message message() {
            return new Message(topic, key, payload, null);
        }
    }

    private final Database database;

    ParkedStore(Database database, Housekeeping housekeeping) {
        this.database = database;
        housekeeping.gauge(
                "perennial.parked.messages",
                "Messages that could not be handled",
                "select count(*) as value from parked_messages");
    }

    Uni<Set<String>> keysAmong(List<Message> messages) {
        return database.list(
                        "select key from parked_messages where key = any($1)",
                        row -> row.text("key"),
                        Columns.of(messages)
                                .text(message -> storable(message.key()))
                                .arguments())
                .map(Set::copyOf);
    }

    Uni<Void> add(List<Message> messages, String error) {
        return Unis.each(
                messages,
                message -> database.update(
                        """
                insert into parked_messages (topic, key, payload, error) values ($1, $2, $3, $4)
                on conflict (topic, md5(key), md5(payload)) do nothing""", message.topic(), storable(message.key()), storable(message.payload()), storable(error)));
    }

    Uni<List<Parked>> page(Paging paging) {
        return database.list(
                "select * from parked_messages where parked_at >= $1 and (parked_at, id) < ($2, $3) order by parked_at desc, id desc limit $4",
                ParkedStore::read,
                paging.from(),
                paging.cursor().time(),
                paging.cursor().seq(),
                paging.fetch());
    }

    /** All that share the message's key, oldest first. */
    Uni<List<Parked>> queueOf(long id) {
        return database.list(
                "select * from parked_messages where key = (select key from parked_messages where id = $1) order by id",
                ParkedStore::read,
                id);
    }

    Uni<Boolean> remove(long id) {
        return database.update("delete from parked_messages where id = $1", id).map(removed -> removed > 0);
    }

    private static Parked read(Row row) {
        return new Parked(
                row.bigint("id"),
                row.text("topic"),
                row.text("key"),
                row.text("payload"),
                row.text("error"),
                row.time("parked_at"));
    }

    private static String storable(String text) {
        return text.replace('\0', '\uFFFD');
    }
}
