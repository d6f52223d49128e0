package dev.perennial.gateway.customer;

import dev.perennial.contracts.report.SubscriptionRow;
import dev.perennial.gateway.api.CardBody;
import dev.perennial.gateway.api.CustomerBody;
import dev.perennial.gateway.api.OrderBody;
import dev.perennial.gateway.api.Url;
import dev.perennial.gateway.form.Control;
import dev.perennial.gateway.page.Frame;
import dev.perennial.gateway.page.Outcome;
import dev.perennial.gateway.page.Pager;
import dev.perennial.gateway.page.Pages;
import dev.perennial.gateway.page.Sheet;
import dev.perennial.gateway.page.Site;
import dev.perennial.gateway.page.Visit;
import dev.perennial.gateway.text.Words;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

@Singleton
class CustomerPages implements Pages.OfDashboard {
    private static final String LIST = "/dashboard/customers";
    private static final int SHOWN = 10;

    private record NewCustomer(
            String email,
            @Nullable String fullName,
            @Nullable String phone) {}

    private record PortalLink(String url, Instant expiresAt) {}

    @CheckedTemplate(basePath = "customers")
    static class Templates {
        static native TemplateInstance list(Frame frame, String search, List<CustomerBody> customers, Pager pager);

        static native TemplateInstance one(
                Frame frame,
                CustomerBody customer,
                List<CardBody> cards,
                SubscriptionRow.Page subscriptions,
                OrderBody.Listed orders);
    }

    @Override
    public void addTo(Site site) {
        site.get(LIST, this::list);
        site.sheet(LIST + "/new", this::blank, this::create);
        site.get(LIST + "/:id", this::one);
        site.sheet(LIST + "/:id/portal-link", this::offerLink, this::makeLink);
    }

    private Outcome list(Visit visit) {
        var search = visit.query().text("search");
        var page = visit.api()
                .get(Pager.request(visit, Url.of("/api/customers").with("search", search)), CustomerBody.Listed.class);
        return Outcome.show(Templates.list(
                visit.frame(),
                search,
                page.rows(),
                Pager.of(visit, Url.of(LIST).with("search", search), page.nextPageToken())));
    }

    private Outcome one(Visit visit) {
        var api = visit.api();
        var customer = api.customer(visit.id());
        UnaryOperator<Url> theirs =
                list -> list.with("customer_id", customer.id()).with("limit", SHOWN);
        return Outcome.show(Templates.one(
                visit.frame(),
                customer,
                api.cards(customer.id()),
                api.get(theirs.apply(Url.of("/api/reports/subscriptions")), SubscriptionRow.Page.class),
                api.get(theirs.apply(Url.of("/api/orders")), OrderBody.Listed.class)));
    }

    private Sheet blank(Visit visit) {
        return Sheet.titled("New customer", LIST)
                .asking(
                        Control.of("email", "email", "Email"),
                        Control.text("name", "Name").hinting("Optional."),
                        Control.of("tel", "phone", "Phone").hinting("Optional."))
                .confirmedBy("Add customer");
    }

    private Outcome create(Visit visit) {
        var form = visit.form();
        var details = new NewCustomer(form.required("email", "Email"), form.optional("name"), form.optional("phone"));
        return Outcome.goTo(
                LIST + "/"
                        + visit.api()
                                .post("/api/customers", details, CustomerBody.class)
                                .id(),
                "The customer has been added.");
    }

    private Sheet offerLink(Visit visit) {
        return Sheet.titled(
                        "Portal link for " + visit.api().customer(visit.id()).name(), LIST + "/" + visit.id())
                .saying(
                        "Until it expires, whoever has the link can see this customer's subscriptions and receipts, pay an order, replace the card, and cancel at the cycle's end.")
                .confirmedBy("Create link");
    }

    private Outcome makeLink(Visit visit) {
        var link = visit.api().post("/api/customers/" + visit.id() + "/portal-link", Map.of(), PortalLink.class);
        return Sheet.titled("Portal link", LIST + "/" + visit.id())
                .saying("Send it to this customer only. It works until " + Words.moment(link.expiresAt())
                        + " UTC, real time.")
                .asking(Control.of("copy", "link", "Portal link").holding(link.url()))
                .shownIn(visit.frame());
    }
}
