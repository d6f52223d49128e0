package dev.perennial.gateway.overview;

import dev.perennial.contracts.report.Revenue;
import dev.perennial.contracts.report.Summary;
import dev.perennial.gateway.api.OrderBody;
import dev.perennial.gateway.api.Url;
import dev.perennial.gateway.page.Frame;
import dev.perennial.gateway.page.Outcome;
import dev.perennial.gateway.page.Pages;
import dev.perennial.gateway.page.Site;
import dev.perennial.gateway.page.Tab;
import dev.perennial.gateway.page.Visit;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.inject.Singleton;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Singleton
class OverviewPages implements Pages.OfDashboard {
    private static final int RECENT_ORDERS = 6;

    @CheckedTemplate(basePath = "overview")
    static class Templates {
        static native TemplateInstance overview(
                Frame frame,
                List<Tab> currencies,
                @Nullable RevenueView revenue,
                SummaryView summary,
                List<OrderBody> orders);
    }

    @Override
    public void addTo(Site site) {
        site.get("/", this::overview);
    }

    private Outcome overview(Visit visit) {
        var api = visit.api();
        var currencies = api.get("/api/reports/revenue", Revenue.class).currencies();
        var shown = currencies.stream()
                .filter(each ->
                        each.currency().getCurrencyCode().equals(visit.query().text("currency")))
                .findFirst()
                .or(() -> currencies.stream().findFirst());
        var tabs = currencies.stream()
                .map(each -> new Tab(
                        each.currency() + " · " + RevenueView.recurring(each).display(),
                        "/?currency=" + each.currency(),
                        shown.orElseThrow().equals(each)))
                .toList();
        var summary = new SummaryView(api.get("/api/reports/summary", Summary.class));
        var orders = api.get(Url.of("/api/orders").with("limit", RECENT_ORDERS), OrderBody.Listed.class)
                .rows();
        return Outcome.show(Templates.overview(
                visit.frame(), tabs, shown.map(RevenueView::of).orElse(null), summary, orders));
    }
}
