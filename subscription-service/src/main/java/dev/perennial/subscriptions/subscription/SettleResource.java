package dev.perennial.subscriptions.subscription;

import dev.perennial.contracts.merchant.Settlement;
import dev.perennial.platform.data.merchants.MerchantDirectory;
import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.web.Call;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.util.UUID;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;

/** Tells the gateway whether everything that a moved sandbox clock made due has happened here. */
@Path("/internal/merchants/{merchantId}/settle")
public class SettleResource {
    // Each is ordered as its own index is, so that the planner takes no other that begins with the merchant.
    private static final String WAITING =
            "select awaits_at from subscriptions where merchant_id = $1 and awaits_at <= $2 order by awaits_at";
    private static final String PAYING =
            "select next_try_at from payments where merchant_id = $1 and state = 'pending' and stalls = 0 order by next_try_at";

    private final Database database;
    private final MerchantDirectory merchants;
    private final Subscriptions subscriptions;

    SettleResource(Database database, MerchantDirectory merchants, Subscriptions subscriptions) {
        this.database = database;
        this.merchants = merchants;
        this.subscriptions = subscriptions;
    }

    @POST
    public Uni<Settlement> settle(Call call, @RestPath String merchantId, @RestQuery boolean glance) {
        var now = call.body().get("now").instant();
        return merchants
                .caughtUpTo(Call.id("Merchant", merchantId), now)
                .call(merchant -> subscriptions.timer().hurry(merchant, now))
                .chain(merchant -> glance ? glance(merchant.id(), now) : count(merchant.id(), now));
    }

    private Uni<Settlement> glance(UUID merchantId, Instant now) {
        var sql = "select coalesce((%s limit 1), (%s limit 1)) is not null as busy".formatted(WAITING, PAYING);
        return database.one(sql, row -> Settlement.glimpsed(row.bool("busy")), merchantId, now);
    }

    private Uni<Settlement> count(UUID merchantId, Instant now) {
        var sql = """
                select waiting + paying > 0 as busy, concat_ws(' ', waiting, paying, earliest, last_try) as progress,
                    case when waiting + paying = 0
                        then (select coalesce(sum(revision), 0)::bigint from subscriptions where merchant_id = $1)
                        else 0 end as revisions
                from (select count(*) as waiting, sum(extract(epoch from awaits_at)) as earliest from (%s) due) s,
                    (select count(*) as paying, max(next_try_at) as last_try from (%s) pending) p""".formatted(WAITING, PAYING);
        return database.one(
                sql,
                row -> new Settlement(row.bool("busy"), row.bigint("revisions"), row.text("progress")),
                merchantId,
                now);
    }
}
