package dev.perennial.subscriptions.webhook;

import dev.perennial.contracts.Refusal;
import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.data.sql.Row;
import dev.perennial.platform.data.sql.Sql;
import dev.perennial.platform.data.sql.Tx;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.UUID;
import java.util.function.UnaryOperator;

@Singleton
class WebhookStore {
    private static final int MOST = 10;
    private static final String SELECT =
            "select id as webhook_id, url, array_to_string(events, ',') as events, secrets from webhooks where merchant_id = $1";

    private final Database database;

    WebhookStore(Database database) {
        this.database = database;
    }

    /** The lock makes a merchant's creations take turns, so that each counts the others. */
    Uni<?> add(Tx tx, UUID merchantId, Webhook webhook) {
        return tx.update("select pg_advisory_xact_lock(hashtextextended($1, 0))", "webhooks " + merchantId)
                .chain(() -> tx.update(
                        """
                        insert into webhooks (id, merchant_id, url, events, secrets)
                        select $1, $2, $3, $4, $5 where (select count(*) from webhooks where merchant_id = $2) < $6::int""",
                        webhook.id(),
                        merchantId,
                        webhook.url(),
                        webhook.events().toArray(String[]::new),
                        webhook.sealedSecrets(),
                        MOST))
                .invoke(added -> {
                    if (added == 0) {
                        throw Refusal.rule(
                                "webhook_limit_reached",
                                "A merchant can have at most " + MOST + " webhooks; delete one first");
                    }
                });
    }

    Uni<List<Webhook>> newestFirst(UUID merchantId) {
        return database.list(SELECT + " order by seq desc", WebhookStore::read, merchantId);
    }

    Uni<Webhook> existing(UUID merchantId, UUID id) {
        return find(database, merchantId, id, "");
    }

    Uni<Webhook> lock(Tx tx, UUID merchantId, UUID id) {
        return find(tx, merchantId, id, " for update");
    }

    Uni<Webhook> change(Tx tx, UUID merchantId, UUID id, UnaryOperator<Webhook> change) {
        return lock(tx, merchantId, id)
                .map(change)
                .call(changed -> tx.update(
                        "update webhooks set url = $2, events = $3, secrets = $4 where id = $1",
                        id,
                        changed.url(),
                        changed.events().toArray(String[]::new),
                        changed.sealedSecrets()));
    }

    /** The rest of its log, which may be long, is left to be pruned. */
    Uni<?> delete(Tx tx, UUID merchantId, UUID id) {
        return lock(tx, merchantId, id)
                .chain(() -> tx.update("delete from webhooks where id = $1", id))
                .chain(() ->
                        tx.update("delete from webhook_deliveries where webhook_id = $1 and state = 'pending'", id));
    }

    static Webhook read(Row row) {
        return new Webhook(
                row.id("webhook_id"),
                row.text("url"),
                List.of(row.text("events").split(",")),
                row.text("secrets"));
    }

    private static Uni<Webhook> find(Sql sql, UUID merchantId, UUID id, String lock) {
        return sql.first(SELECT + " and id = $2" + lock, WebhookStore::read, merchantId, id)
                .map(found -> found.orElseThrow(() -> Refusal.notFound("Webhook", id)));
    }
}
