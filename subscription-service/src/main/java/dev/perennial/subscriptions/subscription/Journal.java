package dev.perennial.subscriptions.subscription;

import static java.util.Comparator.comparingInt;

import dev.perennial.contracts.cycle.CycleTerms;
import dev.perennial.contracts.cycle.Schedule;
import dev.perennial.contracts.event.Event;
import dev.perennial.contracts.event.SubscriptionEvent;
import dev.perennial.contracts.time.CycleDuration;
import dev.perennial.contracts.time.Instants;
import dev.perennial.subscriptions.order.Charge;
import dev.perennial.subscriptions.order.Order;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** All that has happened to a subscription since it was loaded, to be saved in one transaction. */
public final class Journal {
    private final Subscription subscription;
    private final Calendar calendar;
    private final List<Event<SubscriptionEvent>> events = new ArrayList<>();
    private final Set<Cycle> cycles = new LinkedHashSet<>();
    private final Set<Cycle> unannounced = new HashSet<>();
    private final Set<Order> newOrders = new LinkedHashSet<>();
    private final Set<Order> changedOrders = new LinkedHashSet<>();
    private final List<Charge> charges = new ArrayList<>();

    /** A cycle, with the schedule revision that last changed it. */
    public record Period(CycleTerms terms, @Nullable CycleDuration duration, long revision) {}

    Journal(Calendar calendar) {
        this.subscription = calendar.subscription();
        this.calendar = calendar;
    }

    public List<Event<SubscriptionEvent>> events() {
        return events;
    }

    public List<Period> periods() {
        return cycles.stream()
                .map(cycle -> new Period(
                        calendar.terms(cycle),
                        cycle.trial()
                                ? null
                                : calendar.circumstances()
                                        .offer(cycle.variationId)
                                        .phase(cycle.phaseId)
                                        .cycleDuration(),
                        cycle.revision))
                .toList();
    }

    public Set<Order> newOrders() {
        return newOrders;
    }

    public Set<Order> changedOrders() {
        return changedOrders;
    }

    /** Those to be put to the provider once this has been saved. */
    public List<Charge> charges() {
        return charges;
    }

    /** The next event with a schedule will carry it. */
    void changed(Cycle cycle) {
        cycles.add(cycle);
        unannounced.add(cycle);
    }

    void changed(Order order) {
        if (!newOrders.contains(order)) {
            changedOrders.add(order);
        }
    }

    void began(Charge charge) {
        charges.add(charge);
    }

    /** A subscription event. */
    void announce(String type, Instant at) {
        subscription.updatedAt = Instants.later(subscription.updatedAt, at);
        add(type, at, nextSchedule(), null, null);
    }

    void created(Order order) {
        newOrders.add(order);
        add(
                SubscriptionEvent.ORDER_CREATED,
                order.createdAt(),
                order.debt() ? nextSchedule() : null,
                summary(order, null),
                null);
    }

    void announce(String type, Instant at, Order order, @Nullable String declineReason) {
        changed(order);
        add(type, at, null, summary(order, declineReason), null);
    }

    void refunded(SubscriptionEvent.Refund refund, Instant at) {
        add(SubscriptionEvent.ORDER_REFUNDED, at, null, null, refund);
    }

    /** As it stands, at the present revision. */
    Schedule schedule(List<CycleTerms> earlierCycles) {
        return new Schedule(
                subscription.agreement.id(),
                subscription.revision,
                subscription.state,
                subscription.agreement.createdAt(),
                earlierCycles,
                calendar.terms(subscription.current()),
                calendar.projected().map(calendar::terms).orElse(null));
    }

    private Schedule nextSchedule() {
        subscription.revision++;
        unannounced.forEach(cycle -> cycle.revision = subscription.revision);
        var earlier = unannounced.stream()
                .filter(cycle -> cycle.number < subscription.current().number)
                .sorted(comparingInt(cycle -> cycle.number))
                .map(calendar::terms)
                .toList();
        unannounced.clear();
        return schedule(earlier);
    }

    private static SubscriptionEvent.OrderSummary summary(Order order, @Nullable String declineReason) {
        return new SubscriptionEvent.OrderSummary(
                order.id(),
                order.bill().reason(),
                order.bill().total(),
                order.bill().lines(),
                declineReason);
    }

    private void add(
            String type,
            Instant at,
            @Nullable Schedule schedule,
            SubscriptionEvent.@Nullable OrderSummary order,
            SubscriptionEvent.@Nullable Refund refund) {
        var agreement = subscription.agreement;
        subscription.version++;
        subscription.asOf = Instants.later(subscription.asOf, at);
        var data = new SubscriptionEvent(
                agreement.id(),
                agreement.customerId(),
                subscription.state,
                subscription.planId,
                subscription.current().variationId,
                subscription.externalReference,
                schedule,
                order,
                refund);
        events.add(new Event<>(type, agreement.merchantId(), agreement.id(), subscription.version, at, data));
    }
}
