package dev.perennial.subscriptions.subscription;

import dev.perennial.contracts.cycle.RatedUsage;
import dev.perennial.contracts.cycle.SubscriptionState;
import dev.perennial.contracts.money.Quantity;
import dev.perennial.contracts.order.Line;
import dev.perennial.contracts.time.Instants;
import dev.perennial.subscriptions.order.Bill;
import dev.perennial.subscriptions.order.Order;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Finds the next order by living on, with the same rules, until it is created. */
public final class Forecast {
    private final Agenda agenda;
    private final Subscription subscription;

    /** It has no date while it depends on a resume, or on the first payment. */
    public record Upcoming(Bill bill, @Nullable Instant dueAt) {}

    Forecast(Agenda agenda) {
        this.agenda = agenda;
        this.subscription = agenda.subscription();
    }

    /** The cycles whose usage so far it must be told. */
    public List<UUID> unratedCycles() {
        return subscription.cycles.stream()
                .filter(Cycle::awaitsRating)
                .map(cycle -> cycle.id)
                .toList();
    }

    /** Assumes no more usage, that a renewal in flight is paid, and that a failing order stays unpaid. */
    public Optional<Upcoming> nextOrder(List<RatedUsage> usageSoFar, Instant now) {
        usageSoFar.forEach(rated -> subscription
                .cycle(rated.cycleId())
                .filter(Cycle::awaitsRating)
                .ifPresent(cycle -> cycle.usage = rated.lines()));
        for (var order : subscription.orders()) {
            var charge = order.charge();
            if (charge != null && order.failing()) {
                agenda.collecting().declined(charge.id(), "", now);
            } else if (charge != null) {
                agenda.collecting().succeeded(charge.id());
            }
        }
        boolean dated = subscription.state != SubscriptionState.PENDING;
        if (!dated) {
            // As if the setup order were paid now, with some card.
            subscription.orders.clear();
            subscription.paymentMethodId = new UUID(0, 0);
            agenda.course().start(now);
        }
        var order = liveOn();
        if (order.isEmpty() && subscription.state == SubscriptionState.PAUSED) {
            agenda.course().resume(Instants.later(now, subscription.current().end()));
            return liveOn().map(afterResume -> new Upcoming(afterResume.bill(), null));
        }
        return order.map(next -> new Upcoming(next.bill(), dated ? next.createdAt() : null));
    }

    private Optional<Order> liveOn() {
        var created = agenda.course().journal().newOrders();
        while (created.isEmpty()) {
            subscription.cycles.stream().filter(Cycle::awaitsRating).forEach(this::rateAsUnused);
            var task = agenda.first(any -> any.kind() != Agenda.Kind.RETRY);
            if (task.isEmpty()) {
                break;
            }
            task.get().action().run();
        }
        return created.stream().findFirst();
    }

    private void rateAsUnused(Cycle cycle) {
        cycle.usage = agenda.course().calendar().terms(cycle).usageItems().stream()
                .map(item -> Line.priced(Line.Kind.USAGE, cycle.id, cycle.number, item, Quantity.ZERO, item.price()))
                .toList();
    }
}
