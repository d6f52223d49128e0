package dev.perennial.subscriptions.order;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.money.Money;
import dev.perennial.contracts.order.BillingReason;
import dev.perennial.contracts.time.Instants;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A bill on its way to being paid. Its fields are stored, by name, in the subscription's document. */
public final class Order {
    /** Above this many minor units an order waits for the operator. */
    public static final BigInteger HOLD_ABOVE = BigInteger.TEN.pow(12);

    /** A charge that ran later than this was held up by an outage. */
    private static final Duration OUTAGE = Duration.ofHours(1);

    private final UUID id;
    private final UUID token;
    private final Instant createdAt;
    private Bill bill;
    private Instant updatedAt;
    private OrderState state = OrderState.PENDING;
    private boolean held;
    private boolean failing;
    private @Nullable Charge charge;
    private @Nullable Instant retriesCountFrom;
    private @Nullable Instant nextRetryAt;
    private @Nullable Instant payBy;
    private @Nullable String reference;

    public Order(UUID id, UUID token, Bill bill, Instant createdAt) {
        this.id = id;
        this.token = token;
        this.bill = bill;
        this.createdAt = createdAt;
        this.updatedAt = createdAt;
        this.held = bill.total().amount().compareTo(HOLD_ABOVE) > 0;
    }

    public Charge beginCharge(UUID chargeId, UUID paymentMethodId, Charge.Cause cause, Instant at) {
        checkPayable();
        charge = new Charge(chargeId, id, paymentMethodId, bill.total(), cause, at, false);
        return charge;
    }

    public void checkPayable() {
        if (held) {
            throw Refusal.rule(
                    "order_held",
                    "The order is above " + HOLD_ABOVE + " minor units, and is held until the operator releases it");
        }
        if (charge != null) {
            throw new Refusal(
                    Refusal.Kind.CONFLICT,
                    "payment_in_progress",
                    "A payment of this order is in progress; read the order to learn its outcome");
        }
    }

    public void stall() {
        charge = requireNonNull(charge).stall();
    }

    public void complete(Instant at, @Nullable String paymentReference) {
        reference = paymentReference;
        close(OrderState.COMPLETED, at);
    }

    public void cancel(Instant at) {
        close(OrderState.CANCELLED, at);
    }

    /** Someone's own try was declined, which leaves the retries as they were. */
    public void declineTry(Instant at) {
        charge = null;
        updatedAt = at;
    }

    /**
     * A renewal or a retry was declined.
     *
     * @param lateness how long after it was due; an outage moves the remaining retries as far
     */
    public void decline(Instant at, Duration lateness, List<Integer> retryDays) {
        var slip = lateness.compareTo(OUTAGE) > 0 ? lateness : Duration.ZERO;
        var from = requireNonNullElse(retriesCountFrom, at).plus(slip);
        retriesCountFrom = from;
        nextRetryAt = retryDays.stream()
                .map(days -> from.plus(Duration.ofDays(days)))
                .filter(at.plus(slip)::isBefore)
                .min(Comparator.naturalOrder())
                .orElse(null);
        failing = true;
        declineTry(at);
    }

    /** Leaves nothing to pay. Gives the sum that moves to the next order. */
    public Money putOff() {
        var before = bill.remainderTaken();
        bill = bill.cutTo(Chargeable.NOTHING);
        return before.minus(bill.remainderTaken());
    }

    public void expectPaymentBy(Instant term) {
        payBy = term;
    }

    public void missTerm() {
        failing = true;
    }

    public void release(boolean writeOff, Instant at) {
        held = false;
        bill = writeOff ? bill.writtenOff() : bill;
        updatedAt = at;
    }

    private void close(OrderState outcome, Instant at) {
        state = outcome;
        charge = null;
        nextRetryAt = null;
        held = false;
        updatedAt = Instants.later(at, updatedAt);
    }

    /** False for an order that only replaces the card. */
    public boolean debt() {
        return bill.reason() != BillingReason.SETUP_INTENT;
    }

    public UUID id() {
        return id;
    }

    public UUID token() {
        return token;
    }

    public Bill bill() {
        return bill;
    }

    public OrderState state() {
        return state;
    }

    public Instant createdAt() {
        return createdAt;
    }

    public Instant updatedAt() {
        return updatedAt;
    }

    public boolean held() {
        return held;
    }

    /** Declined, or past its payment term. */
    public boolean failing() {
        return failing;
    }

    public @Nullable Charge charge() {
        return charge;
    }

    public @Nullable Instant nextRetryAt() {
        return nextRetryAt;
    }

    public @Nullable Instant payBy() {
        return payBy;
    }

    public @Nullable String reference() {
        return reference;
    }
}
