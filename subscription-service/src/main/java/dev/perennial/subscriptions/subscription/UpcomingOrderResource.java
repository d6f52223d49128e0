package dev.perennial.subscriptions.subscription;

import static java.util.stream.Collectors.joining;

import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.cycle.RatedUsage;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.web.Call;
import dev.perennial.platform.web.Peers;
import dev.perennial.subscriptions.order.LineItem;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.math.BigInteger;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.UUID;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/api/subscriptions/{id}/upcoming-order")
public class UpcomingOrderResource {
    public record Body(
            BigInteger amount,
            Currency currency,
            List<LineItem> lineItems,
            @Nullable Instant dueAt) {}

    private final Subscriptions subscriptions;
    private final Peers peers;

    UpcomingOrderResource(Subscriptions subscriptions, Peers peers) {
        this.subscriptions = subscriptions;
        this.peers = peers;
    }

    @GET
    public Uni<Body> retrieve(Call call, @RestPath String id) {
        return subscriptions.read(call.merchant(), Call.id("Subscription", id)).chain(loaded -> {
            var forecast = loaded.life().forecast();
            return usageSoFar(loaded, forecast.unratedCycles())
                    .map(usage -> forecast.nextOrder(usage, loaded.now())
                            .map(UpcomingOrderResource::body)
                            .orElseThrow(() -> new Refusal(
                                    Refusal.Kind.NOT_FOUND,
                                    "no_upcoming_order",
                                    "As things stand, this subscription will have no further order")));
        });
    }

    private Uni<List<RatedUsage>> usageSoFar(Loaded loaded, List<UUID> cycles) {
        if (cycles.isEmpty()) {
            return Unis.item(List.of());
        }
        var path = "/internal/merchants/%s/subscriptions/%s/usage-estimate?revision=%s&cycles=%s"
                .formatted(
                        loaded.merchant().id(),
                        loaded.agreement().id(),
                        loaded.subscription().revision,
                        cycles.stream().map(UUID::toString).collect(joining(",")));
        return peers.cycles()
                .get(path, RatedUsage.Estimate.class)
                .map(estimate -> estimate.orElseThrow(() -> Refusal.unavailable("cycle-service is catching up"))
                        .cycles());
    }

    private static Body body(Forecast.Upcoming upcoming) {
        var bill = upcoming.bill();
        return new Body(bill.total().amount(), bill.currency(), LineItem.of(bill.lines()), upcoming.dueAt());
    }
}
