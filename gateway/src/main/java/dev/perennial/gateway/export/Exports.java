package dev.perennial.gateway.export;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.perennial.contracts.report.SubscriptionRow;
import dev.perennial.gateway.api.OrderBody;
import dev.perennial.gateway.api.Page;
import dev.perennial.gateway.api.Url;
import dev.perennial.gateway.api.UsageBody;
import dev.perennial.gateway.form.Form;
import dev.perennial.gateway.order.OrderPages;
import dev.perennial.gateway.page.Outcome;
import dev.perennial.gateway.page.Pages;
import dev.perennial.gateway.page.Site;
import dev.perennial.gateway.subscription.SubscriptionPages;
import dev.perennial.gateway.usage.UsagePages;
import dev.perennial.platform.web.Json;
import jakarta.inject.Singleton;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Lists as CSV files, fetched from the API a page at a time while they are sent. Amounts are in major units. */
@Singleton
class Exports implements Pages.OfDashboard {
    private static final List<Csv.Column<SubscriptionRow>> SUBSCRIPTIONS = List.of(
            new Csv.Column<>("id", SubscriptionRow::id),
            new Csv.Column<>("state", SubscriptionRow::state),
            new Csv.Column<>("external_reference", SubscriptionRow::externalReference),
            new Csv.Column<>("customer_id", SubscriptionRow::customerId),
            new Csv.Column<>("customer_name", SubscriptionRow::customerName),
            new Csv.Column<>("customer_email", SubscriptionRow::customerEmail),
            new Csv.Column<>("plan_id", SubscriptionRow::planId),
            new Csv.Column<>("plan_name", SubscriptionRow::planName),
            new Csv.Column<>("plan_variation_id", SubscriptionRow::planVariationId),
            new Csv.Column<>("fee", SubscriptionRow::fee),
            new Csv.Column<>("currency", SubscriptionRow::currency),
            new Csv.Column<>("cycle_duration", SubscriptionRow::cycleDuration),
            new Csv.Column<>("trial", SubscriptionRow::trial),
            new Csv.Column<>("cycle_end_date", SubscriptionRow::cycleEndDate),
            new Csv.Column<>("cancels_at_cycle_end", SubscriptionRow::cancelsAtCycleEnd),
            new Csv.Column<>("start_date", SubscriptionRow::startDate),
            new Csv.Column<>("created_at", SubscriptionRow::createdAt));

    private static final List<Csv.Column<OrderBody>> ORDERS = List.of(
            new Csv.Column<>("id", OrderBody::id),
            new Csv.Column<>("type", OrderBody::type),
            new Csv.Column<>("state", OrderBody::state),
            new Csv.Column<>("amount", OrderBody::total),
            new Csv.Column<>("refunded_amount", OrderBody::refunded),
            new Csv.Column<>("currency", OrderBody::currency),
            new Csv.Column<>(
                    "customer_id",
                    order -> order.customer() == null ? null : order.customer().id()),
            new Csv.Column<>(
                    "customer_name",
                    order -> order.customer() == null ? null : order.customer().fullName()),
            new Csv.Column<>(
                    "customer_email",
                    order -> order.customer() == null ? null : order.customer().email()),
            new Csv.Column<>(
                    "subscription_id",
                    order -> order.subscriptionData() == null
                            ? null
                            : order.subscriptionData().subscriptionId()),
            new Csv.Column<>(
                    "billing_reason",
                    order -> order.subscriptionData() == null
                            ? null
                            : order.subscriptionData().billingReason()),
            new Csv.Column<>("related_order_id", OrderBody::relatedOrderId),
            new Csv.Column<>("description", OrderBody::description),
            new Csv.Column<>("paid_at", order -> order.paid() ? order.paidAt() : null),
            new Csv.Column<>("created_at", OrderBody::createdAt));

    private static final List<Csv.Column<UsageBody>> USAGE = List.of(
            new Csv.Column<>("id", UsageBody::id),
            new Csv.Column<>("subscription_id", UsageBody::subscriptionId),
            new Csv.Column<>("subscription_cycle_id", UsageBody::subscriptionCycleId),
            new Csv.Column<>("subscription_item_code", UsageBody::subscriptionItemCode),
            new Csv.Column<>("usage_date", UsageBody::usageDate),
            new Csv.Column<>("quantity", UsageBody::quantity),
            new Csv.Column<>(
                    "metadata",
                    usage -> usage.metadata() == null || usage.metadata().isEmpty()
                            ? null
                            : Json.write(usage.metadata())),
            new Csv.Column<>("created_at", UsageBody::createdAt));

    private record Subscriptions(
            @JsonProperty("subscriptions") List<SubscriptionRow> rows,
            @Nullable String nextPageToken) implements Page<SubscriptionRow> {}

    @Override
    public void addTo(Site site) {
        add(site, "subscriptions", SUBSCRIPTIONS, Subscriptions.class, SubscriptionPages::report);
        add(site, "orders", ORDERS, OrderBody.Listed.class, query -> OrderPages.filtered("/api/orders", query));
        add(site, "usage", USAGE, UsageBody.Listed.class, UsagePages::records);
    }

    private static <T> void add(
            Site site,
            String name,
            List<Csv.Column<T>> columns,
            Class<? extends Page<T>> type,
            Function<Form, Url> list) {
        site.get("/dashboard/exports/" + name + ".csv", visit -> {
            // The first page is fetched here, so that a refusal is still an error page.
            var rows = visit.api().all(list.apply(visit.query()), type);
            return new Outcome.Download(
                    name + "-" + LocalDate.ofInstant(visit.now(), ZoneOffset.UTC) + ".csv",
                    out -> Csv.write(columns, rows, out));
        });
    }
}
