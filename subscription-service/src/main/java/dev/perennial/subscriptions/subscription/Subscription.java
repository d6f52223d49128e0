package dev.perennial.subscriptions.subscription;

import dev.perennial.contracts.cycle.SubscriptionState;
import dev.perennial.contracts.money.Money;
import dev.perennial.subscriptions.order.Order;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A subscription's state, which {@link Life} changes. Its fields are stored, by name, as its document. */
public final class Subscription {
    final Agreement agreement;

    /** Oldest first. The last is the current one. */
    final List<Cycle> cycles = new ArrayList<>();

    /** Those still pending. */
    final List<Order> orders = new ArrayList<>();

    SubscriptionState state = SubscriptionState.PENDING;
    UUID planId;

    /** Chosen ahead, so that usage can be recorded in the cycle before it starts. */
    UUID nextCycleId;

    @Nullable
    String externalReference;

    @Nullable
    UUID paymentMethodId;

    @Nullable
    ScheduledAction scheduledAction;

    @Nullable
    Instant startDate;

    @Nullable
    Instant trialEndDate;

    @Nullable
    Instant overdueSince;

    @Nullable
    Instant endedAt;

    /** What earlier orders could not charge. */
    Money remainder;

    boolean settled;

    /** The end of the last pause. Nothing is ordered or retried as of an earlier time. */
    Instant billableFrom;

    /** The business time of the last thing that happened. */
    Instant asOf;

    /** The time that cycle-service has reported, which a copy of the merchant's clock may not have reached. */
    Instant heardUntil;

    Instant updatedAt;

    /** Rises with each event. */
    long version;

    /** Rises with each event that carries a schedule. */
    long revision;

    Subscription(Agreement agreement, UUID planId, UUID nextCycleId) {
        this.agreement = agreement;
        this.planId = planId;
        this.nextCycleId = nextCycleId;
        this.remainder = Money.zero(agreement.currency());
        this.billableFrom = agreement.createdAt();
        this.asOf = agreement.createdAt();
        this.heardUntil = agreement.createdAt();
        this.updatedAt = agreement.createdAt();
    }

    public Agreement agreement() {
        return agreement;
    }

    public SubscriptionState state() {
        return state;
    }

    /** Those still pending. */
    public List<Order> orders() {
        return List.copyOf(orders);
    }

    public Optional<Order> order(UUID orderId) {
        return orders.stream().filter(order -> order.id().equals(orderId)).findFirst();
    }

    /** The variations that its rules will ask for. */
    public Set<UUID> variationIds() {
        var ids = new HashSet<UUID>();
        cycles.forEach(cycle -> ids.add(cycle.variationId));
        if (scheduledAction instanceof ScheduledAction.ChangePlanVariation change) {
            ids.add(change.planVariationId());
        }
        return ids;
    }

    /** Whether anything may still be charged. */
    public boolean live() {
        return !state.ended()
                || needsSettlement()
                || orders.stream()
                        .anyMatch(order -> order.charge() != null || order.nextRetryAt() != null || order.held());
    }

    Cycle current() {
        return cycles.get(cycles.size() - 1);
    }

    Optional<Cycle> cycle(@Nullable UUID cycleId) {
        return cycles.stream().filter(cycle -> cycle.id.equals(cycleId)).findFirst();
    }

    boolean needsSettlement() {
        return state.ended()
                && startDate != null
                && !settled
                && (cycles.stream().anyMatch(cycle -> cycle.usageOwed() || cycle.orderId == null)
                        || remainder.signum() != 0
                        || (!agreement.manual() && orders.stream().anyMatch(Order::debt)));
    }

    /** Lets go of earlier cycles whose fee and usage are on orders that can no longer change. */
    void forgetBilledCycles() {
        var current = current();
        cycles.removeIf(cycle -> cycle.number < current.number
                && cycle.orderId != null
                && !cycle.usageOwed()
                && (cycle.usageOrderId == null || order(cycle.usageOrderId).isEmpty()));
    }
}
