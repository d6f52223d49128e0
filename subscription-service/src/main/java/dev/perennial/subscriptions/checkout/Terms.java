package dev.perennial.subscriptions.checkout;

import static java.util.stream.Collectors.joining;

import dev.perennial.contracts.money.Quantity;
import dev.perennial.contracts.plan.Item;
import dev.perennial.contracts.plan.Phase;
import dev.perennial.contracts.plan.Price;
import dev.perennial.contracts.plan.Variation;
import dev.perennial.contracts.time.Cadence;
import dev.perennial.contracts.time.TrialDuration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a subscription will cost after its first order, in a customer's words.
 *
 * @param next what happens when the first cycle ends
 */
public record Terms(String next, List<Step> steps) {
    private static final DateTimeFormatter DAY =
            DateTimeFormatter.ofPattern("d MMMM uuuu", Locale.US).withZone(ZoneOffset.UTC);

    /** A trial or a phase. {@code usage} has the price of each thing that is metered. */
    public record Step(String when, String price, List<String> usage) {}

    static Terms of(Variation variation, @Nullable TrialDuration trial, Instant start) {
        var first = variation.firstPhase();
        var steps = new ArrayList<Step>();
        String next;
        if (trial != null && trial.days() > 0) {
            steps.add(new Step(
                    trial.days() == 1 ? "First day" : "First " + trial.days() + " days", "Free trial", List.of()));
            next = "Your trial ends on " + day(trial.after(start)) + ", when "
                    + first.fee().display() + " is due.";
        } else {
            next = afterFirstCycle(
                    variation, Cadence.from(start, first.cycleDuration()).end());
        }
        variation.phases().forEach(phase -> steps.add(step(phase, steps.isEmpty())));
        if (variation.phases().stream().allMatch(phase -> phase.cycleCount() != null)) {
            steps.add(new Step("After that", "The subscription ends", List.of()));
        }
        return new Terms(next, steps);
    }

    static String day(Instant instant) {
        return DAY.format(instant);
    }

    private static String afterFirstCycle(Variation variation, Instant end) {
        var first = variation.firstPhase();
        boolean metered = !first.usageItems().isEmpty();
        var second = Objects.equals(first.cycleCount(), 1) ? variation.phaseAfter(first) : Optional.of(first);
        return second.map(phase ->
                        "Renews on " + day(end) + " for " + phase.fee().display() + (metered ? ", plus usage." : "."))
                .orElse("Ends on " + day(end) + (metered ? ", when usage is billed." : ", and does not renew."));
    }

    private static Step step(Phase phase, boolean first) {
        var count = phase.cycleCount();
        var when = count == null
                ? first ? "Until cancelled" : "Then, until cancelled"
                : (first ? "First " : "Next ") + (count == 1 ? "period" : count + " periods");
        return new Step(
                when,
                phase.fee().display() + " every " + phase.cycleDuration().display(),
                phase.usageItems().stream().map(Terms::priceOf).toList());
    }

    private static String priceOf(Item.Usage item) {
        var per = " per "
                + (item.packageSize().equals(Quantity.ONE)
                        ? item.unit()
                        : item.packageSize().display());
        var measure = switch (item.aggregation()) {
            case SUM -> "";
            case MAX -> " (highest count)";
            case LATEST -> " (last count)";
        };
        var price = item.price() instanceof Price.Graduated graduated
                ? graduated.tiers().stream()
                        .map(tier -> tier.each().display()
                                + per
                                + (tier.upTo() == null
                                        ? ""
                                        : " up to " + tier.upTo().display()))
                        .collect(joining(", then "))
                : ((Price.PerUnit) item.price()).each().display() + per;
        return item.name() + measure + ": " + price;
    }
}
