package dev.perennial.cycles.meter;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.cycle.CycleTerms;
import dev.perennial.contracts.plan.Item;
import java.time.Instant;
import java.util.Optional;

/** Which usage a meter takes at one moment. Single records, batches and files are all decided here. */
record UsageWindow(Meter meter, Moment moment) {
    Placement place(String itemCode, Instant date) {
        if (over()) {
            return refused(
                    "subscription_finished",
                    "The subscription has ended and its last cutoff has passed, so it takes no more usage",
                    true);
        }
        var start = meter.startDate();
        if (start == null) {
            return refused(
                    "subscription_usage_before_subscription_start",
                    "The subscription takes usage once its setup order is paid",
                    false);
        }
        if (date.isBefore(start)) {
            return refused(
                    "subscription_usage_before_subscription_start",
                    "usage_date must not be before the subscription's start, " + start,
                    true);
        }
        return date.isBefore(confirmedUntil()) ? placeInConfirmedCycle(itemCode, date) : placeAhead(itemCode, date);
    }

    Optional<Refusal> refusalToChange(Instant date) {
        boolean open = date.isBefore(confirmedUntil())
                ? cycleHolding(date).filter(cycle -> cycle.takesUsageAt(moment)).isPresent()
                : !over();
        return open ? Optional.empty() : Optional.of(locked());
    }

    private Placement placeInConfirmedCycle(String itemCode, Instant date) {
        var cycle = cycleHolding(date).orElse(null);
        if (cycle != null && cycle.takesUsageAt(moment)) {
            return checkItem(cycle.terms(), itemCode, true);
        }
        if (meter.pauses().stream().anyMatch(pause -> pause.holds(date))) {
            return refused(
                    "subscription_usage_after_last_cycle", "usage_date falls in a pause, when no cycle ran", true);
        }
        // Until it is sealed, the current cycle's end may have moved, and its cutoff with it.
        boolean movable = cycle != null
                && cycle.equals(meter.current())
                && !cycle.sealed()
                && !meter.state().ended();
        return new Placement.Refused(locked(), !movable);
    }

    private Placement placeAhead(String itemCode, Instant date) {
        var next = meter.nextCycle();
        if (meter.fence() != null) {
            return new Placement.Undecided();
        }
        if (next == null) {
            return refused(
                    "subscription_usage_after_last_cycle",
                    "usage_date must be before " + confirmedUntil() + ", as no cycle is due to follow",
                    meter.state().ended());
        }
        if (next.holds(date)) {
            boolean open = new MeteredCycle(next, MeteredCycle.Stage.CONFIRMED).takesUsageAt(moment);
            return open ? checkItem(next, itemCode, false) : new Placement.Refused(locked(), false);
        }
        if (meter.awaitsRenewal(moment.now()) && !date.isAfter(moment.now())) {
            return new Placement.Undecided();
        }
        return refused(
                "subscription_usage_future_cycle_limit_exceeded",
                "usage_date must be before " + next.endDate() + ", the end of the next cycle",
                !meter.awaitsRenewal(moment.now()));
    }

    private Placement checkItem(CycleTerms cycle, String itemCode, boolean confirmed) {
        for (var item : cycle.usageItems()) {
            if (item.code().equals(itemCode)) {
                return new Placement.Accepted(cycle.id(), !confirmed && !meter.awaitsRenewal(moment.now()));
            }
        }
        var codes = cycle.usageItems().stream().map(Item.Usage::code).limit(10).collect(joining(", "));
        var message = "subscription_item_code '" + itemCode + "' was not found in cycle " + cycle.number()
                + ", which meters " + (codes.isEmpty() ? "nothing" : codes);
        return new Placement.Refused(
                new Refusal(Refusal.Kind.INVALID, "subscription_item_code_not_found", message), confirmed);
    }

    private boolean over() {
        return meter.state().ended() && meter.cycles().stream().noneMatch(cycle -> cycle.takesUsageAt(moment));
    }

    private Instant confirmedUntil() {
        return requireNonNull(meter.current().terms().endDate());
    }

    private Optional<MeteredCycle> cycleHolding(Instant date) {
        for (var cycle : meter.cycles()) {
            if (cycle.terms().holds(date)) {
                return Optional.of(cycle);
            }
        }
        return Optional.empty();
    }

    private static Refusal locked() {
        return Refusal.rule(
                "subscription_usage_locked",
                "usage_date falls in a cycle whose cutoff has passed, so its usage can no longer change");
    }

    private static Placement refused(String code, String message, boolean certain) {
        return new Placement.Refused(Refusal.rule(code, message), certain);
    }
}
