package dev.perennial.gateway.overview;

import static java.util.stream.Collectors.joining;

import dev.perennial.contracts.cycle.SubscriptionState;
import dev.perennial.contracts.money.Money;
import dev.perennial.contracts.report.Summary;
import dev.perennial.gateway.chart.Chart;
import dev.perennial.gateway.text.Badge;
import dev.perennial.gateway.text.Words;
import dev.perennial.platform.web.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

public record SummaryView(Summary summary) {
    /** A state's part of the bar, in percent. */
    public record Share(String state, String label, Long count, String left, String width) {}

    public record Concern(String title, String detail, String href, Badge badge) {}

    public Long total() {
        return summary.subscriptions().stream()
                .mapToLong(Summary.InState::count)
                .sum();
    }

    public List<Share> shares() {
        var shares = new ArrayList<Share>();
        double left = 0;
        for (var each : summary.subscriptions()) {
            double width = 100.0 * each.count() / Math.max(1, total());
            shares.add(new Share(
                    Json.name(each.state()),
                    Words.of(each.state()),
                    each.count(),
                    Chart.percent(left),
                    Chart.percent(width)));
            left += width;
        }
        return shares;
    }

    public List<Concern> concerns() {
        long overdue = summary.subscriptions().stream()
                .filter(each -> each.state() == SubscriptionState.OVERDUE)
                .mapToLong(Summary.InState::count)
                .sum();
        long unpaid =
                summary.unpaidOrders().stream().mapToLong(Summary.Unpaid::count).sum();
        var owed = summary.unpaidOrders().stream()
                .map(each -> new Money(each.amount(), each.currency()).display())
                .collect(joining(" and "));
        return Stream.of(
                        concern(
                                overdue,
                                "Overdue subscriptions",
                                "Cancelled at the cycle's end if still unpaid",
                                "subscriptions?state=overdue",
                                "bad"),
                        concern(
                                summary.heldOrders(),
                                "Held orders",
                                "Too large to charge until the operator releases them",
                                "orders?state=pending",
                                "bad"),
                        concern(
                                summary.failingWebhooks(),
                                "Failing webhook endpoints",
                                "Deliveries are waiting for a retry",
                                "webhooks",
                                "bad"),
                        concern(unpaid, "Unpaid orders", owed + " outstanding", "orders?state=pending", "warn"),
                        concern(
                                summary.scheduledCancellations(),
                                "Cancelling soon",
                                "Set to cancel at the cycle's end",
                                "subscriptions?state=cancelling",
                                "warn"))
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<Concern> concern(long count, String title, String detail, String page, String tone) {
        return count == 0
                ? Optional.empty()
                : Optional.of(new Concern(title, detail, "/dashboard/" + page, new Badge(Words.grouped(count), tone)));
    }
}
