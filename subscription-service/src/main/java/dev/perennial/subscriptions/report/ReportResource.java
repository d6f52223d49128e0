package dev.perennial.subscriptions.report;

import dev.perennial.contracts.cycle.SubscriptionState;
import dev.perennial.contracts.report.NextDue;
import dev.perennial.contracts.report.Revenue;
import dev.perennial.contracts.report.SubscriptionRow;
import dev.perennial.contracts.report.Summary;
import dev.perennial.platform.data.requests.Paging;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.data.sql.Where;
import dev.perennial.platform.web.Call;
import dev.perennial.platform.web.Field;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.time.YearMonth;
import java.time.ZoneOffset;

@Path("/api/reports")
public class ReportResource {
    private static final int LONGEST_SEARCH = 1024;

    private final RevenueStore revenue;
    private final SummaryStore summaries;
    private final SubscriptionRows rows;

    ReportResource(RevenueStore revenue, SummaryStore summaries, SubscriptionRows rows) {
        this.revenue = revenue;
        this.summaries = summaries;
        this.rows = rows;
    }

    @GET
    @Path("/revenue")
    public Uni<Revenue> revenue(Call call) {
        return revenue.months(call.merchant().id())
                .map(months ->
                        MonthTotals.report(months, YearMonth.from(call.now().atOffset(ZoneOffset.UTC))));
    }

    @GET
    @Path("/summary")
    public Uni<Summary> summary(Call call) {
        return summaries.summary(call.merchant().id());
    }

    @GET
    @Path("/next-due")
    public Uni<NextDue> nextDue(Call call) {
        return summaries.nextDue(call.merchant().id());
    }

    @GET
    @Path("/subscriptions")
    public Uni<SubscriptionRow.Page> subscriptions(Call call) {
        var merchantId = call.merchant().id();
        var paging = Paging.newestFirst(call);
        var where = new Where()
                .and("s.merchant_id = ?", merchantId)
                .andIf("s.customer_id = ?", call.query("customer_id").optional(Field::id))
                .andIf("s.plan_id = ?", call.query("plan_id").optional(Field::id))
                .andAnyOf(
                        "s.state",
                        call.queries("state").stream()
                                .map(state -> state.oneOf(SubscriptionState.class))
                                .toList());
        call.query("cancels_at_cycle_end")
                .optional(Field::bool)
                .ifPresent(wanted -> where.and(wanted ? "s.cancels_at_cycle_end" : "not s.cancels_at_cycle_end"));
        return call.query("search")
                .optional(search -> rows.matching(where, merchantId, search.anyText(LONGEST_SEARCH)))
                .orElse(Unis.item(where))
                .chain(conditions -> rows.page(conditions, paging));
    }
}
