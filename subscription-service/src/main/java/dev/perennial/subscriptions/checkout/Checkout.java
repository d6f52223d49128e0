package dev.perennial.subscriptions.checkout;

import dev.perennial.contracts.merchant.Merchant;
import dev.perennial.contracts.money.Money;
import dev.perennial.contracts.order.BillingReason;
import dev.perennial.platform.web.Json;
import dev.perennial.subscriptions.order.OrderBody;
import dev.perennial.subscriptions.order.OrderReader;
import dev.perennial.subscriptions.order.OrderState;
import dev.perennial.subscriptions.payment.PaymentBody;
import java.util.Optional;

/** The order that a checkout link leads to, as it stands. */
public record Checkout(Merchant merchant, OrderReader.Owner owner, OrderBody order, String planName) {
    public Money amount() {
        return new Money(order.amount(), order.currency());
    }

    /** Whether a card given now could pay it. */
    public boolean payable() {
        return order.state() == OrderState.PENDING && !owner.manual() && order.held() == null && !paying();
    }

    boolean paying() {
        return lastPayment()
                .filter(payment -> payment.state().equals("pending"))
                .isPresent();
    }

    boolean replacesCard() {
        var billed = order.subscriptionData();
        return billed != null && billed.billingReason() == BillingReason.SETUP_INTENT;
    }

    Optional<PaymentBody> lastPayment() {
        return order.payments().stream().reduce((earlier, later) -> later);
    }

    /** Differs whenever the page would. */
    String version() {
        return Json.name(order.state()) + "-" + order.payments().size() + (paying() ? "-paying" : "");
    }
}
