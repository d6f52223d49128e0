package dev.perennial.launcher.audit;

import dev.perennial.contracts.cycle.SubscriptionState;
import dev.perennial.contracts.money.Quantity;
import dev.perennial.contracts.order.Line;
import dev.perennial.contracts.plan.Item;
import java.math.BigInteger;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One subscription as both services have it. Amounts are minor units.
 *
 * @param cycles as subscription-service decided them, by number
 * @param meter read later than the rest, so it may be ahead as well as behind
 */
public record History(
        Standing standing,
        List<Cycle> cycles,
        List<Order> orders,
        List<Payment> payments,
        List<Taken> ledger,
        Meter meter) {
    /**
     * Where the subscription stands.
     *
     * @param lastResumed when its last pause ended; its creation if it has had none
     * @param remainder what earlier orders could not charge
     * @param awaits when the next thing is due
     * @param now on its merchant's clock
     */
    public record Standing(
            UUID id,
            SubscriptionState state,
            boolean manual,
            long revision,
            Instant lastResumed,
            BigInteger remainder,
            @Nullable Instant awaits,
            Instant now) {
        boolean atRest() {
            return awaits == null || awaits.isAfter(now);
        }
    }

    public record Cycle(
            UUID id,
            int number,
            @Nullable Instant start,
            @Nullable Instant end,
            @Nullable Instant cutoff,
            BigInteger fee,
            @Nullable UUID orderId,
            @Nullable UUID usageOrderId) {
        boolean closedAt(Instant time) {
            var closes = cutoff == null ? end : cutoff;
            return closes != null && !closes.isAfter(time);
        }
    }

    /** A refund names, in {@code refunds}, the order that was paid. */
    public record Order(
            UUID id,
            String state,
            BigInteger amount,
            BigInteger refunded,
            @Nullable UUID refunds,
            List<Billed> lines) {
        boolean live() {
            return !state.equals("cancelled") && !state.equals("failed");
        }

        boolean completed() {
            return state.equals("completed");
        }
    }

    /** A line of an order. */
    public record Billed(
            Line.Kind kind,
            @Nullable UUID cycleId,
            @Nullable String code,
            Quantity quantity,
            BigInteger total) {}

    /** With {@code sandbox}, the provider's ledger is at hand to compare it with. */
    public record Payment(UUID id, UUID orderId, String state, BigInteger amount, boolean sandbox) {
        boolean completed() {
            return state.equals("completed");
        }

        boolean pending() {
            return state.equals("pending");
        }
    }

    /** Money that the sandbox provider has moved. */
    public record Taken(UUID paymentId, UUID orderId, BigInteger amount) {}

    /** What cycle-service has. Its revision is 0 until it has heard of the subscription. */
    public record Meter(long revision, SubscriptionState state, List<Metered> cycles, List<Tally> tallies) {}

    /** The projected next cycle is not {@code confirmed}. */
    public record Metered(Cycle cycle, boolean confirmed, List<Item.Usage> items) {}

    /** The records of one item in one cycle, with the dates of the first and the last. */
    public record Tally(
            UUID cycleId,
            String code,
            long records,
            Quantity sum,
            Quantity max,
            Quantity latest,
            Instant first,
            Instant last) {}

    Breach breach(Invariant invariant, String problem, Object... values) {
        return Breach.of(invariant, standing.id(), String.format(Locale.ROOT, problem, values));
    }
}
