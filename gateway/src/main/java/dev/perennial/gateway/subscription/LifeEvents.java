package dev.perennial.gateway.subscription;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import dev.perennial.gateway.api.CycleBody;
import dev.perennial.gateway.api.OrderBody;
import dev.perennial.gateway.api.PaymentBody;
import dev.perennial.gateway.api.PlanBody;
import dev.perennial.gateway.api.SubscriptionBody;
import dev.perennial.gateway.text.Words;
import dev.perennial.platform.web.Json;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells what has happened to a subscription, and what is about to, from its cycles and orders. */
final class LifeEvents {
    static final String CUTOFF = "cutoff";

    private final List<Timeline.Event> events = new ArrayList<>();
    private final SubscriptionBody subscription;
    private final PlanBody plan;
    private final Instant now;

    LifeEvents(SubscriptionBody subscription, PlanBody plan, Instant now) {
        this.subscription = subscription;
        this.plan = plan;
        this.now = now;
    }

    /** Newest first. They are added in the order that things at one instant happen, which the sort keeps. */
    List<Timeline.Event> of(List<CycleBody> cyclesOldestFirst, List<OrderBody> orders) {
        if (cyclesOldestFirst.isEmpty() || cyclesOldestFirst.get(0).number() == 1) {
            add(subscription.createdAt(), "plain", "Subscription created", "", "");
        }
        cyclesOldestFirst.forEach(this::cycle);
        orders.stream().sorted(comparing(OrderBody::createdAt)).forEach(this::order);
        ending(cyclesOldestFirst.isEmpty() ? null : cyclesOldestFirst.get(cyclesOldestFirst.size() - 1));
        events.sort(comparing(Timeline.Event::at));
        Collections.reverse(events);
        return events;
    }

    private void cycle(CycleBody cycle) {
        var terms = cycle.trial()
                ? "Free"
                : plan.phase(cycle.planVariationPhaseId())
                        .map(phase -> "Phase " + phase.ordinal() + ", " + phase.price())
                        .orElse("On an earlier plan");
        add(
                requireNonNull(cycle.startDate()),
                cycle.trial() ? "trial" : "plain",
                cycle.title() + " started",
                terms,
                "");
        if (cycle.usageCutoffDate() != null) {
            add(cycle.usageCutoffDate(), CUTOFF, "Usage cutoff for cycle " + cycle.number(), "", "");
        }
    }

    private void order(OrderBody order) {
        var href = "/dashboard/orders/" + order.id();
        var amount = order.total().display();
        if (order.refund()) {
            add(order.createdAt(), "open", "Refund of " + amount, order.badge().label(), href);
            return;
        }
        var refused = order.attempts().stream()
                .filter(PaymentBody::refused)
                .sorted(comparing(PaymentBody::createdAt))
                .toList();
        if (!order.paid()) {
            add(
                    order.createdAt(),
                    order.payable() ? "open" : "plain",
                    order.replacesCard() ? "New card asked for" : "Order for " + amount,
                    order.badge().label(),
                    href);
        }
        refused.forEach(payment -> add(
                payment.createdAt(),
                "declined",
                (payment.equals(refused.get(0)) ? "Payment of " : "Retry of ") + amount + " " + payment.state(),
                payment.detail(),
                href));
        if (order.paid()) {
            add(
                    order.paidAt(),
                    "paid",
                    order.replacesCard()
                            ? "Card replaced"
                            : order.total().signum() == 0 ? "Nothing to pay" : amount + " paid",
                    order.summary(),
                    href);
        } else if (order.nextRetryAt() != null) {
            add(order.nextRetryAt(), "open", "Next retry of " + amount, "", href);
        }
    }

    private void ending(@Nullable CycleBody last) {
        if (subscription.endedAt() != null) {
            add(subscription.endedAt(), Json.name(subscription.state()), Words.of(subscription.state()), "", "");
        } else if (last != null && last.endDate() != null) {
            var consequence = subscription.cancelsAtCycleEnd()
                    ? "The subscription is cancelled"
                    : switch (subscription.state()) {
                        case OVERDUE -> "Cancelled then, if still unpaid";
                        case PAUSED -> "The next cycle waits for a resume";
                        default -> subscription.scheduledAction() == null ? "" : "The plan changes";
                    };
            add(last.endDate(), "plain", last.title() + (last.running() ? " ends" : " ended"), consequence, "");
        }
    }

    private void add(Instant at, String hue, String title, String detail, String href) {
        events.add(new Timeline.Event(at, hue, title, detail, href, at.isAfter(now)));
    }
}
