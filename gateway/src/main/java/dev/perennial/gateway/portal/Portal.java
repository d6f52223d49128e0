package dev.perennial.gateway.portal;

import dev.perennial.contracts.portal.PortalPass;
import dev.perennial.gateway.api.CustomerBody;
import dev.perennial.gateway.api.OrderBody;
import dev.perennial.gateway.api.SubscriptionBody;
import dev.perennial.gateway.page.Browser;
import dev.perennial.gateway.page.Door;
import dev.perennial.gateway.page.Outcome;
import dev.perennial.gateway.page.Site;
import dev.perennial.gateway.page.Trouble;
import dev.perennial.gateway.page.Visit;
import dev.perennial.gateway.proxy.Services;
import dev.perennial.platform.web.Errors;
import dev.perennial.platform.web.Sealer;
import dev.perennial.platform.web.Secrets;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The customer's site. Its address holds a sealed pass for one customer; the API is called as the merchant, so each page
 * must check that what it shows is that customer's.
 */
@Singleton
class Portal implements Door {
    static final String ROOT = "/portal/:pass";

    private final Sealer sealer;
    private final Secrets secrets;

    Portal(Sealer sealer, Secrets secrets) {
        this.sealer = sealer;
        this.secrets = secrets;
    }

    void install(@Observes Router router, Browser browser, Services services) {
        new PortalPages(this).addTo(new Site(router, this, browser, services));
    }

    @Override
    public Optional<Pass> open(RoutingContext http) {
        return pass(http)
                .filter(pass -> pass.expiresAt().isAfter(Instant.now()))
                .map(pass ->
                        new Pass(secrets.serviceKey(), pass.merchantId(), "/portal/" + http.pathParam("pass"), ""));
    }

    @Override
    public Outcome turnAway(RoutingContext http) {
        return pass(http).isPresent()
                ? Trouble.page(410, "This link has expired", "Ask whoever sent it for a new one.", "")
                : Trouble.page(
                        404,
                        "This link does not work",
                        "Check that it was copied whole, or ask whoever sent it for a new one.",
                        "");
    }

    /** Deleting the customer ends their links. */
    CustomerBody customer(Visit visit) {
        return visit.api().customer(pass(visit.http()).orElseThrow().customerId());
    }

    SubscriptionBody subscription(Visit visit) {
        var subscription = visit.api().subscription(visit.id());
        requireOwner(visit, subscription.customerId());
        return subscription;
    }

    OrderBody order(Visit visit) {
        var order = visit.api().order(visit.id());
        requireOwner(visit, order.customer() == null ? null : order.customer().id());
        return order;
    }

    private void requireOwner(Visit visit, @Nullable UUID owner) {
        if (!customer(visit).id().equals(owner)) {
            throw Errors.noRoute(visit.http());
        }
    }

    private Optional<PortalPass> pass(RoutingContext http) {
        return sealer.open(PortalPass.PURPOSE, http.pathParam("pass")).map(PortalPass::read);
    }
}
