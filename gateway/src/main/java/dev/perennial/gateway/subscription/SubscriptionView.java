package dev.perennial.gateway.subscription;

import dev.perennial.contracts.cycle.SubscriptionState;
import dev.perennial.gateway.api.Api;
import dev.perennial.gateway.api.CardBody;
import dev.perennial.gateway.api.CycleBody;
import dev.perennial.gateway.api.CycleUsageBody;
import dev.perennial.gateway.api.OrderBody;
import dev.perennial.gateway.api.PhaseBody;
import dev.perennial.gateway.api.PlanBody;
import dev.perennial.gateway.api.SubscriptionBody;
import dev.perennial.gateway.api.UpcomingBody;
import dev.perennial.gateway.api.Url;
import dev.perennial.gateway.plan.Catalogue;
import dev.perennial.gateway.text.Words;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A subscription as it stands, for the merchant's page and the customer's alike.
 *
 * @param nextPlan in words, if a change is scheduled; else empty
 * @param orders the newest
 */
public record SubscriptionView(
        SubscriptionBody subscription,
        PlanBody plan,
        CycleBody cycle,
        @Nullable CardBody card,
        String nextPlan,
        @Nullable UpcomingBody upcoming,
        List<UsageView> usage,
        OrderBody.Listed orders) {

    public static SubscriptionView load(Api api, SubscriptionBody subscription) {
        var cycle = api.currentCycle(subscription);
        var card = api.cards(subscription.customerId()).stream()
                .filter(each -> Objects.equals(each.id(), subscription.paymentMethodId()))
                .findFirst();
        var nextPlan = Optional.ofNullable(subscription.scheduledAction())
                .map(SubscriptionBody.Scheduled::planVariationId)
                .map(id -> Catalogue.describe(api, id));
        var usage = cycle.startDate() == null
                ? List.<UsageView>of()
                : api
                        .get(subscription.path() + "/cycles/" + cycle.id() + "/usage", CycleUsageBody.class)
                        .items()
                        .stream()
                        .map(item -> UsageView.of(item, cycle))
                        .toList();
        var orders = api.get(
                Url.of("/api/orders").with("subscription_id", subscription.id()).with("limit", Timeline.CYCLES),
                OrderBody.Listed.class);
        return new SubscriptionView(
                subscription,
                api.plan(subscription.planId()),
                cycle,
                card.orElse(null),
                nextPlan.orElse(""),
                subscription.state() == SubscriptionState.PENDING
                        ? null
                        : api.upcomingOrder(subscription).orElse(null),
                usage,
                orders);
    }

    /** Of the running phase or, in a trial or before the start, of the whole variation. */
    public String price() {
        return plan.phase(cycle.planVariationPhaseId())
                .map(PhaseBody::price)
                .or(() -> plan.variation(subscription.planVariationId()).map(PlanBody.Variant::price))
                .orElse("");
    }

    public String payment() {
        return subscription.manual() ? "By hand" : card == null ? "No card" : card.display();
    }

    public List<OrderBody> unpaid() {
        return orders.rows().stream()
                .filter(order -> order.payable() && !order.replacesCard())
                .toList();
    }

    /** What the end of the current cycle means; empty before the start. */
    public String outlook() {
        var end = cycle.endDate();
        if (end == null) {
            return "";
        }
        var verb = switch (subscription.state()) {
            case CANCELLED, FINISHED -> cycle.running() ? "Runs until " : "Ended on ";
            case PAUSED -> cycle.running() ? "Cycle ends on " : "Last cycle ended on ";
            case OVERDUE -> "Cycle ends on ";
            default ->
                subscription.cancelsAtCycleEnd() ? "Cancels on " : cycle.trial() ? "Trial ends on " : "Cycle ends on ";
        };
        return verb + Words.day(end);
    }

    public boolean overdue() {
        return subscription.state() == SubscriptionState.OVERDUE;
    }

    public boolean canPause() {
        return subscription.state() == SubscriptionState.ACTIVE;
    }

    public boolean canResume() {
        return subscription.state() == SubscriptionState.PAUSED;
    }

    public boolean canChangePlan() {
        return subscription.running() && !subscription.cancelsAtCycleEnd();
    }

    public boolean canMoveRenewal() {
        return subscription.running() && cycle.running();
    }

    public boolean canReplaceCard() {
        return subscription.running() && !subscription.manual();
    }
}
