package dev.perennial.subscriptions.subscription;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.perennial.contracts.event.SubscriptionEvent;
import dev.perennial.contracts.money.Money;
import dev.perennial.contracts.order.Line;
import dev.perennial.subscriptions.order.Chargeable;
import org.junit.jupiter.api.Test;

/** Sums that a provider cannot charge. */
class RemainderTest {
    private static Customer paying(long fee, Chargeable chargeable, String... renewals) {
        var customer = new Customer("P1M", fee);
        customer.chargeable = chargeable;
        customer.signUp().chargeSucceeds();
        for (var date : renewals) {
            customer.on(date);
            customer.chargeSucceeds();
        }
        return customer;
    }

    @Test
    void aSumUnderTheMinimumWaitsUntilItIsEnough() {
        var customer = paying(12, new Chargeable(30, 1), "2027-04-01", "2027-05-01");

        assertThat(customer.bills()).containsExactly("0 completed", "0 completed", "36 completed");
    }

    @Test
    void anOddLastDigitMovesOnAndIsWrittenOffAtTheEnd() {
        var customer = paying(1007, new Chargeable(0, 10), "2027-04-01");
        customer.cancels();
        customer.on("2027-05-01");

        assertThat(customer.bills()).containsExactly("1000 completed", "1010 completed", "0 completed");
        assertThat(customer.orders.get(2).bill().lines())
                .extracting(Line::kind, line -> line.total().amount().longValue())
                .containsExactly(tuple(Line.Kind.BROUGHT_FORWARD, 4L), tuple(Line.Kind.WRITTEN_OFF, -4L));
    }

    @Test
    void aCancelledOrderGivesBackWhatItTookOverAndDropsItsOwn() {
        var customer = paying(1007, new Chargeable(0, 10));
        customer.on("2027-04-01");
        customer.chargeIsDeclined();
        customer.cancels();

        assertThat(customer.subscription().remainder).isEqualTo(Money.of(7, Customer.GBP));
    }

    @Test
    void aSumThatTheProviderFindsTooSmallMovesOnWithNoDecline() {
        var customer = paying(35, Chargeable.ANY);
        customer.on("2027-04-01");
        customer.does(life -> life.collecting().tooSmall(customer.lastCharge()));
        customer.on("2027-05-01");

        assertThat(customer.bills()).containsExactly("35 completed", "0 completed", "70 pending");
        assertThat(customer.events).doesNotContain(SubscriptionEvent.ORDER_DECLINED, SubscriptionEvent.OVERDUE);
    }
}
