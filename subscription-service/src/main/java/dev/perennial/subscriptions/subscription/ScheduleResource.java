package dev.perennial.subscriptions.subscription;

import dev.perennial.contracts.cycle.Schedule;
import dev.perennial.platform.data.merchants.MerchantDirectory;
import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.web.Call;
import dev.perennial.platform.web.Field;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;

/** What cycle-service catches up from. */
@Path("/internal/merchants/{merchantId}/subscriptions/{id}/schedule")
@Cancellable(false)
public class ScheduleResource {
    private final Database database;
    private final MerchantDirectory merchants;
    private final Subscriptions subscriptions;
    private final PeriodStore periods;
    private final Commands commands;

    ScheduleResource(
            Database database,
            MerchantDirectory merchants,
            Subscriptions subscriptions,
            PeriodStore periods,
            Commands commands) {
        this.database = database;
        this.merchants = merchants;
        this.subscriptions = subscriptions;
        this.periods = periods;
        this.commands = commands;
    }

    @GET
    public Uni<Schedule> retrieve(Call call, @RestPath String merchantId, @RestPath String id) {
        var subscriptionId = Call.id("Subscription", id);
        long since = call.query("since").integer(0, Long.MAX_VALUE);
        return merchants
                .byId(Call.id("Merchant", merchantId))
                .call(merchant -> asked(call, "advance") ? commands.catchUp(merchant, subscriptionId) : Unis.done())
                .chain(merchant -> asked(call, "locked")
                        ? database.inTransaction(tx -> subscriptions.lock(tx, merchant, subscriptionId))
                        : subscriptions.read(merchant, subscriptionId))
                .chain(loaded -> periods.changedAfter(database, loaded.subscription(), since)
                        .map(loaded.life()::schedule));
    }

    private static boolean asked(Call call, String flag) {
        return call.query(flag).optional(Field::bool).orElse(false);
    }
}
