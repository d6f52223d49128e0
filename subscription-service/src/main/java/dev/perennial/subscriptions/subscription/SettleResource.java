package dev.perennial.subscriptions.subscription;

import dev.perennial.contracts.merchant.Settlement;
import dev.perennial.platform.data.merchants.MerchantDirectory;
import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.web.Call;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.jboss.resteasy.reactive.RestPath;

/** Tells the gateway whether everything that a moved sandbox clock made due has happened here. */
@Path("/internal/merchants/{merchantId}/settle")
public class SettleResource {
    private final Database database;
    private final MerchantDirectory merchants;
    private final Subscriptions subscriptions;

    SettleResource(Database database, MerchantDirectory merchants, Subscriptions subscriptions) {
        this.database = database;
        this.merchants = merchants;
        this.subscriptions = subscriptions;
    }

    @POST
    public Uni<Settlement> settle(Call call, @RestPath String merchantId) {
        var now = call.body().get("now").instant();
        return merchants
                .caughtUpTo(Call.id("Merchant", merchantId), now)
                .call(merchant -> subscriptions.timer().busy(merchant, now))
                .chain(merchant -> database.one(
                        """
                        select waiting + paying > 0 as busy, concat_ws(' ', waiting, paying, earliest, last_try) as progress,
                            case when waiting + paying = 0
                                then (select coalesce(sum(revision), 0)::bigint from subscriptions where merchant_id = $1)
                                else 0 end as revisions
                        from (select count(*) as waiting, sum(extract(epoch from awaits_at)) as earliest
                                from subscriptions where merchant_id = $1 and awaits_at <= $2) s,
                            (select count(*) as paying, max(next_try_at) as last_try
                                from payments where merchant_id = $1 and state = 'pending' and stalls = 0) p""",
                        row -> new Settlement(row.bool("busy"), row.bigint("revisions"), row.text("progress")),
                        merchant.id(),
                        now));
    }
}
