package dev.perennial.gateway.api;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.perennial.contracts.money.Money;
import dev.perennial.contracts.order.BillingReason;
import dev.perennial.gateway.text.Badge;
import dev.perennial.gateway.text.Words;
import java.math.BigInteger;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** An order to be paid, or a refund of one. */
public record OrderBody(
        UUID id,
        String type,
        String state,
        BigInteger amount,
        @Nullable BigInteger refundedAmount,
        Currency currency,
        @Nullable String description,
        @Nullable CustomerBody customer,
        @Nullable Billed subscriptionData,
        @Nullable UUID relatedOrderId,
        @Nullable List<LineBody> lineItems,
        @Nullable List<PaymentBody> payments,
        @Nullable String checkoutUrl,
        @Nullable Instant nextRetryAt,
        @Nullable Instant paymentDueAt,
        @Nullable String paymentReference,
        boolean held,
        @Nullable Instant completedAt,
        Instant createdAt) {
    private static final int NAMED_LINES = 3;

    public record Billed(UUID subscriptionId, BillingReason billingReason) {}

    public record Listed(
            @JsonProperty("orders") List<OrderBody> rows,
            @Nullable String nextPageToken) implements Page<OrderBody> {}

    public Money total() {
        return new Money(amount, currency);
    }

    public Money refunded() {
        return new Money(requireNonNullElse(refundedAmount, BigInteger.ZERO), currency);
    }

    /** What is left of the payment after refunds. */
    public Money kept() {
        return total().minus(refunded());
    }

    public List<LineBody.Shown> lines() {
        return LineBody.shown(lineItems, currency);
    }

    /** Newest first. */
    public List<PaymentBody> attempts() {
        return requireNonNullElse(payments, List.<PaymentBody>of()).stream()
                .sorted(comparing(PaymentBody::createdAt)
                        .thenComparing(PaymentBody::succeeded)
                        .reversed())
                .toList();
    }

    public boolean refund() {
        return type.equals("refund");
    }

    public boolean paid() {
        return !refund() && state.equals("completed");
    }

    public boolean payable() {
        return !refund() && state.equals("pending") && !held;
    }

    public boolean refundable() {
        return paid() && kept().signum() > 0;
    }

    public boolean replacesCard() {
        return subscriptionData != null && subscriptionData.billingReason() == BillingReason.SETUP_INTENT;
    }

    public Instant paidAt() {
        return requireNonNull(completedAt);
    }

    public String purpose() {
        if (refund() || subscriptionData == null) {
            return Words.capitalised(type);
        }
        return switch (subscriptionData.billingReason()) {
            case CYCLE_BILLING -> "Subscription charge";
            case FINAL_SETTLEMENT -> "Final settlement";
            case SETUP_INTENT -> "Card update";
        };
    }

    /** For a list: what it bills, in a few words. */
    public String summary() {
        var names = lines().stream().map(LineBody.Shown::name).distinct().toList();
        if (names.isEmpty()
                || subscriptionData == null
                || subscriptionData.billingReason() != BillingReason.CYCLE_BILLING) {
            return purpose();
        }
        return names.size() <= NAMED_LINES
                ? String.join(", ", names)
                : names.get(0) + " and " + (names.size() - 1) + " more";
    }

    public Badge badge() {
        if (held) {
            return new Badge("Held", "bad");
        }
        if (paid() && refunded().signum() > 0) {
            return new Badge(refundable() ? "Part refunded" : "Refunded", "");
        }
        return switch (state) {
            case "completed" ->
                refund() ? new Badge("Sent back", "") : new Badge(amount.signum() == 0 ? "Completed" : "Paid", "good");
            case "pending" ->
                attempts().stream().anyMatch(PaymentBody::refused)
                        ? new Badge("Declined", "bad")
                        : new Badge(refund() || amount.signum() == 0 ? "Pending" : "Unpaid", "warn");
            case "processing" -> new Badge("Processing", "info");
            default -> new Badge(Words.capitalised(state), state.equals("failed") ? "bad" : "");
        };
    }
}
