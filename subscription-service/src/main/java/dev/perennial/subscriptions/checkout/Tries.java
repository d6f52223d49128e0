package dev.perennial.subscriptions.checkout;

import dev.perennial.contracts.Refusal;
import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.data.work.Housekeeping;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;

/** Limits the tries at one order's checkout, across replicas, so that a link cannot be used to test stolen cards. */
@Startup
@Singleton
class Tries {
    private static final int MOST = 30;
    private static final String OVER = "since < now() - interval '10 minutes'";

    private final Database database;

    Tries(Database database, Housekeeping housekeeping) {
        this.database = database;
        housekeeping.prune("checkout_tries", OVER);
    }

    /** Fails with a 429 refusal once there have been too many. */
    Uni<?> count(Checkout checkout) {
        return database.one(
                        """
                        insert into checkout_tries as t values ($1, 1, now())
                        on conflict (order_id) do update
                        set tries = case when t.%1$s then 1 else t.tries + 1 end,
                            since = case when t.%1$s then now() else t.since end
                        returning tries""".formatted(OVER),
                        row -> row.integer("tries"),
                        checkout.order().id())
                .invoke(tries -> {
                    if (tries > MOST) {
                        throw new Refusal(
                                Refusal.Kind.TOO_MANY,
                                "too_many_tries",
                                "There have been too many tries. Wait ten minutes, then try again.");
                    }
                });
    }
}
