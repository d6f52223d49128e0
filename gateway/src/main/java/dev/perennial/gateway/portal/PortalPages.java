package dev.perennial.gateway.portal;

import static java.util.Comparator.comparing;

import dev.perennial.gateway.api.CustomerBody;
import dev.perennial.gateway.api.OrderBody;
import dev.perennial.gateway.api.SubscriptionBody;
import dev.perennial.gateway.api.Url;
import dev.perennial.gateway.order.OrderPages;
import dev.perennial.gateway.page.Frame;
import dev.perennial.gateway.page.Outcome;
import dev.perennial.gateway.page.Pager;
import dev.perennial.gateway.page.Pages;
import dev.perennial.gateway.page.Sheet;
import dev.perennial.gateway.page.Site;
import dev.perennial.gateway.page.Visit;
import dev.perennial.gateway.subscription.SubscriptionView;
import dev.perennial.gateway.text.Words;
import dev.perennial.platform.web.Errors;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import java.net.URI;
import java.util.List;
import java.util.Map;

final class PortalPages implements Pages {
    private static final int SUBSCRIPTIONS_SHOWN = 5;

    private record Cancellation(String scheduled, String reason) {}

    @CheckedTemplate(basePath = "portal")
    static class Templates {
        static native TemplateInstance home(
                Frame frame,
                CustomerBody customer,
                List<SubscriptionView> subscriptions,
                String more,
                OrderBody.Listed orders);

        static native TemplateInstance history(Frame frame, List<OrderBody> orders, Pager pager);
    }

    private final Portal portal;

    PortalPages(Portal portal) {
        this.portal = portal;
    }

    @Override
    public void addTo(Site site) {
        var subscription = Portal.ROOT + "/subscriptions/:id/";
        site.get(Portal.ROOT, this::home);
        site.get(Portal.ROOT + "/orders", this::history);
        site.get(
                Portal.ROOT + "/orders/:id",
                visit -> OrderPages.receipt(
                        visit.frame(), portal.order(visit), visit.frame().home()));
        site.get(Portal.ROOT + "/orders/:id/pay", visit -> checkout(visit, portal.order(visit)));
        site.post(
                subscription + "card",
                visit -> checkout(
                        visit,
                        visit.api()
                                .post(portal.subscription(visit).path() + "/setup-order", Map.of(), OrderBody.class)));
        site.sheet(subscription + "cancel", this::offerCancel, this::cancel);
        site.post(subscription + "keep", this::keep);
        site.get(Portal.ROOT + "/*", visit -> {
            throw Errors.noRoute(visit.http());
        });
    }

    private Outcome home(Visit visit) {
        var api = visit.api();
        var customer = portal.customer(visit);
        var page = api.get(
                Url.of("/api/subscriptions")
                        .with("customer_id", customer.id())
                        .with("limit", SUBSCRIPTIONS_SHOWN)
                        .with("page_token", visit.query().text("page")),
                SubscriptionBody.Listed.class);
        var views = page.rows().stream()
                .sorted(comparing(each -> each.state().ended()))
                .map(each -> SubscriptionView.load(api, each))
                .toList();
        var more = Pager.of(visit, Url.of(visit.frame().home()), page.nextPageToken())
                .next();
        return Outcome.show(Templates.home(
                visit.frame(),
                customer,
                views,
                more,
                api.get(completed(customer).with("limit", 6), OrderBody.Listed.class)));
    }

    private Outcome history(Visit visit) {
        var page = visit.api().get(Pager.request(visit, completed(portal.customer(visit))), OrderBody.Listed.class);
        return Outcome.show(Templates.history(
                visit.frame(), page.rows(), Pager.of(visit, Url.of(visit.frame().path()), page.nextPageToken())));
    }

    private static Url completed(CustomerBody customer) {
        return Url.of("/api/orders").with("customer_id", customer.id()).with("state", "completed");
    }

    /** By path, so that it stays on whichever address the customer came by. */
    private static Outcome checkout(Visit visit, OrderBody order) {
        return order.payable() && order.checkoutUrl() != null
                ? Outcome.goTo(
                        Url.of(URI.create(order.checkoutUrl()).getRawPath())
                                .with("back", visit.frame().home())
                                .toString(),
                        "")
                : Outcome.goTo(visit.frame().home(), "That order has nothing to pay here.");
    }

    private Sheet offerCancel(Visit visit) {
        var cycle = visit.api().currentCycle(portal.subscription(visit));
        var end = cycle.endDate();
        return Sheet.titled("Cancel your subscription", visit.frame().home())
                .saying(
                        cycle.running() && end != null
                                ? "It stays yours until " + Words.moment(end)
                                        + " UTC and is not renewed. You can change your mind until then."
                                : "No period is running, so it ends now. This cannot be undone.",
                        "Any usage up to the end is billed in one last order.")
                .warnedBy("Cancel subscription");
    }

    private Outcome cancel(Visit visit) {
        visit.api()
                .post(
                        portal.subscription(visit).path() + "/cancel",
                        new Cancellation("at_cycle_end", "customer_request"));
        return Outcome.goTo(visit.frame().home(), "Your subscription will not be renewed.");
    }

    /** A change of plan that the merchant scheduled is not the customer's to withdraw. */
    private Outcome keep(Visit visit) {
        var subscription = portal.subscription(visit);
        if (!subscription.cancelsAtCycleEnd()) {
            return Outcome.goTo(visit.frame().home(), "");
        }
        visit.api().delete(subscription.path() + "/scheduled-action");
        return Outcome.goTo(visit.frame().home(), "Your subscription will go on.");
    }
}
