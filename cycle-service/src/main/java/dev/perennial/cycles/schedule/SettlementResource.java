package dev.perennial.cycles.schedule;

import dev.perennial.contracts.merchant.Settlement;
import dev.perennial.cycles.meter.Timekeeper;
import dev.perennial.platform.data.merchants.MerchantDirectory;
import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.web.Call;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.time.Instant;
import java.util.UUID;
import org.jboss.resteasy.reactive.RestQuery;

/** Tells the gateway whether this service has done all that a moved sandbox clock made due. */
@Path("/internal/merchants/{id}/settle")
public class SettlementResource {
    private final Database database;
    private final MerchantDirectory merchants;
    private final Timekeeper timekeeper;

    SettlementResource(Database database, MerchantDirectory merchants, Timekeeper timekeeper) {
        this.database = database;
        this.merchants = merchants;
        this.timekeeper = timekeeper;
    }

    @POST
    public Uni<Settlement> settle(@PathParam("id") String id, @RestQuery boolean glance, Call call) {
        var now = call.body().get("now").instant();
        return merchants
                .caughtUpTo(Call.id("Merchant", id), now)
                .call(merchant -> timekeeper.hurry(merchant, now))
                .chain(merchant -> glance ? glance(merchant.id(), now) : count(merchant.id(), now));
    }

    private Uni<Settlement> glance(UUID merchantId, Instant now) {
        var sql = "select min(due_at) is not null as busy from meters where merchant_id = $1 and due_at <= $2";
        return database.one(sql, row -> Settlement.glimpsed(row.bool("busy")), merchantId, now);
    }

    /** One statement, as work that passes from a timer to the outbox could slip between two. */
    private Uni<Settlement> count(UUID merchantId, Instant now) {
        var sql = """
                with work as materialized (
                    select (select count(*) || ' from ' || min(due_at) from meters where merchant_id = $1 and due_at <= $2) as due,
                        (select nullif(count(*) filter (where merchant_id = $1), 0) from meters where waiting_for is not null) as waiting,
                        (select min(id) from outbox where merchant_id = $1) as unpublished),
                state as materialized (select num_nonnulls(due, waiting, unpublished) > 0 as busy, concat(due, '/', waiting, '/', unpublished) as progress from work)
                select busy, progress, case when busy then 0 else (select coalesce(sum(revision), 0) from meters where merchant_id = $1) end::bigint as revisions
                from state""";
        return database.one(
                sql,
                row -> new Settlement(
                        row.bool("busy"),
                        row.bigint("revisions"),
                        row.text("progress") + "/" + row.bigint("revisions")),
                merchantId,
                now);
    }
}
