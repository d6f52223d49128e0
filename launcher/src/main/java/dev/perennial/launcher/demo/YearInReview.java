package dev.perennial.launcher.demo;

import com.fasterxml.jackson.databind.JsonNode;
import dev.perennial.launcher.api.Api;
import dev.perennial.launcher.support.Amounts;
import dev.perennial.launcher.support.Table;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** What the sample year came to, read back from the API. */
public final class YearInReview {
    private final Api api;
    private final List<JsonNode> subscriptions;
    private final JsonNode featured;

    public YearInReview(Api api) {
        this.api = api;
        this.subscriptions = api.rows("/api/subscriptions", "subscriptions").toList();
        // Lists are newest first, and the featured customer was the first to subscribe.
        this.featured = subscriptions.get(subscriptions.size() - 1);
    }

    public String featuredPath() {
        return "/api/subscriptions/" + featured.path("id").asText();
    }

    @Override
    public String toString() {
        return String.join(
                "\n",
                Cast.company(0) + " on the Team plan: 14 days' trial, 3 months at GBP 19, then GBP 49 a month.",
                "The first 1,000 API calls of a cycle are free, the rest cost a penny each.",
                "An order holds its cycle's fee and the calls of the cycle before.",
                "",
                cycles().toString(),
                "",
                "The sample merchant has " + subscriptions.size() + " subscriptions: " + states() + ".");
    }

    private Table cycles() {
        JsonNode plan =
                api.get("/api/subscription-plans/" + featured.path("plan_id").asText());
        String firstPhase = plan.at("/variations/0/phases/0/id").asText();
        var cycles =
                new ArrayList<>(api.rows(featuredPath() + "/cycles", "cycles").toList());
        Collections.reverse(cycles);
        var table = new Table(">Cycle", "Phase", "From", "To", ">Fee", ">Calls", ">Usage", ">Order", "State");
        for (JsonNode cycle : cycles) {
            if (cycle.hasNonNull("order_id")) {
                addRow(
                        table,
                        cycle,
                        phase(cycle, firstPhase),
                        api.get("/api/orders/" + cycle.path("order_id").asText()));
            }
        }
        return table;
    }

    private static String phase(JsonNode cycle, String firstPhase) {
        if (cycle.path("trial").asBoolean()) {
            return "trial";
        }
        return cycle.path("plan_variation_phase_id").asText().equals(firstPhase) ? "introductory" : "regular";
    }

    private static void addRow(Table table, JsonNode cycle, String phase, JsonNode order) {
        Optional<JsonNode> calls = order.path("line_items")
                .valueStream()
                .filter(line -> line.path("name").asText().equals(Offer.USAGE_NAME))
                .findFirst();
        String currency = order.path("currency").asText();
        BigInteger usage =
                calls.map(line -> line.path("total_amount").bigIntegerValue()).orElse(BigInteger.ZERO);
        table.row(
                cycle.path("number").asText(),
                phase,
                day(cycle.path("start_date")),
                day(cycle.path("end_date")),
                Amounts.display(order.path("amount").bigIntegerValue().subtract(usage), currency),
                calls.map(line -> String.format(
                                Locale.ROOT, "%,d", line.at("/quantity/value").asLong()))
                        .orElse("-"),
                calls.isPresent() ? Amounts.display(usage, currency) : "-",
                Amounts.display(order),
                order.path("state").asText());
    }

    private static String day(JsonNode time) {
        return LocalDate.ofInstant(Instant.parse(time.asText()), ZoneOffset.UTC).toString();
    }

    private String states() {
        return subscriptions.stream()
                .collect(
                        Collectors.groupingBy(each -> each.path("state").asText(), TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .map(count -> count.getValue() + " " + count.getKey())
                .collect(Collectors.joining(", "));
    }
}
