package dev.perennial.gateway.subscription;

import dev.perennial.contracts.report.SubscriptionRow;
import dev.perennial.gateway.api.CustomerBody;
import dev.perennial.gateway.api.CycleBody;
import dev.perennial.gateway.api.Url;
import dev.perennial.gateway.form.Control;
import dev.perennial.gateway.form.Form;
import dev.perennial.gateway.page.Frame;
import dev.perennial.gateway.page.Outcome;
import dev.perennial.gateway.page.Pager;
import dev.perennial.gateway.page.Pages;
import dev.perennial.gateway.page.Site;
import dev.perennial.gateway.page.Tab;
import dev.perennial.gateway.page.Visit;
import dev.perennial.gateway.text.Words;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

@Singleton
public class SubscriptionPages implements Pages.OfDashboard {
    static final String LIST = "/dashboard/subscriptions";
    private static final String CANCELLING = "cancelling";

    @CheckedTemplate(basePath = "subscriptions")
    static class Templates {
        static native TemplateInstance list(
                Frame frame,
                List<Tab> tabs,
                String search,
                List<Control> filters,
                boolean narrowed,
                String export,
                List<SubscriptionRow> subscriptions,
                Pager pager);

        static native TemplateInstance one(
                Frame frame, SubscriptionView view, CustomerBody customer, Timeline timeline);
    }

    @Override
    public void addTo(Site site) {
        site.get(LIST, this::list);
        // Before the route whose :id would take "new".
        site.sheet(LIST + "/new", Subscribing::sheet, Subscribing::subscribe);
        site.get(LIST + "/:id", this::one);
    }

    /** The call for the rows that the list's filters select. */
    public static Url report(Form query) {
        var report = withoutState("/api/reports/subscriptions", query);
        return query.text("state").equals(CANCELLING)
                ? report.with("cancels_at_cycle_end", true)
                : report.with("state", query.text("state"));
    }

    private static Url withoutState(String path, Form query) {
        return Url.of(path)
                .with("search", query.text("search"))
                .with("customer_id", query.text("customer_id"))
                .with("plan_id", query.text("plan_id"));
    }

    private Outcome list(Visit visit) {
        var query = visit.query();
        var page = visit.api().get(Pager.request(visit, report(query)), SubscriptionRow.Page.class);
        var tabs = Stream.of("", "active", "overdue", "pending", "paused", CANCELLING, "cancelled", "finished")
                .map(state -> Tab.of(
                        visit,
                        withoutState(LIST, query),
                        "state",
                        state,
                        state.isEmpty() ? "All" : Words.capitalised(state)))
                .toList();
        var filters = Stream.of("state", "customer_id", "plan_id")
                .filter(query::has)
                .map(name -> Control.of("hidden", name, "").holding(query.text(name)))
                .toList();
        Function<String, Url> filtered = path -> withoutState(path, query).with("state", query.text("state"));
        return Outcome.show(Templates.list(
                visit.frame(),
                tabs,
                query.text("search"),
                filters,
                query.has("customer_id") || query.has("plan_id"),
                filtered.apply("/dashboard/exports/subscriptions.csv").toString(),
                page.subscriptions(),
                Pager.of(visit, filtered.apply(LIST), page.nextPageToken())));
    }

    private Outcome one(Visit visit) {
        var api = visit.api();
        var subscription = api.subscription(visit.id());
        var view = SubscriptionView.load(api, subscription);
        var cycles =
                api.get(Url.of(subscription.path() + "/cycles").with("limit", Timeline.CYCLES), CycleBody.Listed.class);
        var customer =
                api.customerIfKept(subscription.customerId()).orElse(CustomerBody.deleted(subscription.customerId()));
        var timeline = Timeline.of(
                subscription, view.plan(), cycles.rows(), view.orders().rows(), visit.now());
        return Outcome.show(Templates.one(visit.frame(), view, customer, timeline));
    }
}
