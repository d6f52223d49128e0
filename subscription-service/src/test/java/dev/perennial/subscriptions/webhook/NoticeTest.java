package dev.perennial.subscriptions.webhook;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.contracts.cycle.SubscriptionState;
import dev.perennial.contracts.event.SubscriptionEvent;
import dev.perennial.contracts.money.Money;
import dev.perennial.contracts.order.BillingReason;
import java.math.BigInteger;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class NoticeTest {
    private static final UUID ORDER = UUID.randomUUID();

    private static Optional<Notice> notice(String type, @Nullable String declineReason) {
        var total = new Money(BigInteger.TEN, Currency.getInstance("GBP"));
        var order =
                new SubscriptionEvent.OrderSummary(ORDER, BillingReason.CYCLE_BILLING, total, List.of(), declineReason);
        var other = UUID.randomUUID();
        return Notice.of(
                type,
                new SubscriptionEvent(other, other, SubscriptionState.ACTIVE, other, other, "ref", null, order, null));
    }

    @Test
    void aTechnicalErrorIsAFailureAndAnyOtherReasonADecline() {
        assertThat(notice(SubscriptionEvent.ORDER_DECLINED, "technical_error"))
                .contains(new Notice(WebhookEvent.ORDER_PAYMENT_FAILED, ORDER, null));
        assertThat(notice(SubscriptionEvent.ORDER_DECLINED, "expired_card"))
                .contains(new Notice(WebhookEvent.ORDER_PAYMENT_DECLINED, ORDER, null));
    }

    @Test
    void eventsWithNoWebhookNameAreNotSent() {
        assertThat(notice(SubscriptionEvent.ORDER_CREATED, null)).isEmpty();
        assertThat(notice(SubscriptionEvent.RENEWED, null)).isEmpty();
    }
}
