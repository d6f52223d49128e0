package dev.perennial.subscriptions.subscription;

import static dev.perennial.subscriptions.subscription.Customer.day;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.contracts.cycle.SubscriptionState;
import dev.perennial.contracts.merchant.MerchantClock;
import dev.perennial.subscriptions.order.Charge;
import org.junit.jupiter.api.Test;

/** What waits for a charge's outcome, and what does not. */
class SlowProviderTest {
    private final Customer customer = new Customer("P1M", 10_00).signUp();

    private void renews() {
        customer.chargeSucceeds();
        customer.on("2027-04-01");
    }

    @Test
    void theNextRenewalWaitsForAChargeInFlight() {
        renews();
        customer.on("2027-05-15");
        assertThat(customer.bills()).containsExactly("1000 completed", "1000 pending");

        customer.chargeSucceeds();
        assertThat(customer.charges)
                .extracting(Charge::at)
                .containsExactly(day("2027-03-01"), day("2027-04-01"), day("2027-05-01"));
    }

    @Test
    void aProviderThatStaysSilentMakesNobodyOverdue() {
        renews();
        customer.chargeStalls();
        customer.on("2027-05-15");

        assertThat(customer.subscription().state()).isEqualTo(SubscriptionState.ACTIVE);
        assertThat(customer.bills()).containsExactly("1000 completed", "1000 pending", "1000 pending");
    }

    @Test
    void aCancelLeavesAnOrderInFlightToBePaid() {
        renews();
        customer.cancels();
        customer.on("2027-06-01");
        customer.chargeSucceeds();

        assertThat(customer.bills()).containsExactly("1000 completed", "1000 completed");
        assertThat(customer.subscription().live()).isFalse();
    }

    @Test
    void orToBeCancelledIfItIsDeclined() {
        renews();
        customer.cancels();
        customer.chargeIsDeclined();
        customer.on("2027-06-01");

        assertThat(customer.bills()).containsExactly("1000 completed", "1000 cancelled");
        assertThat(customer.charges).hasSize(2);
    }

    @Test
    void aFirstPaymentThatOutlivesACancelStillBuysItsCycle() {
        customer.cancels();
        customer.chargeSucceeds();

        assertThat(customer.subscription().state()).isEqualTo(SubscriptionState.CANCELLED);
        assertThat(customer.subscription().current().end).isEqualTo(day("2027-04-01"));
    }

    @Test
    void anOutcomeToldTwiceCountsOnce() {
        customer.chargeSucceeds();
        var once = customer.document;
        customer.chargeSucceeds();
        customer.chargeIsDeclined();

        assertThat(customer.document).isEqualTo(once);
    }

    @Test
    void retriesMissedInAnOutageAreSpacedOutAgain() {
        customer.clock = MerchantClock.REAL;
        renews();
        customer.chargeIsDeclined();

        // Away from 1 April to 12 April: the retry of day 1 runs ten days late, and days 3, 5 and 7 follow as late.
        customer.on("2027-04-12");
        customer.chargeIsDeclined();

        assertThat(customer.charges).hasSize(3);
        assertThat(customer.subscription().orders().get(0).nextRetryAt()).isEqualTo(day("2027-04-14"));
    }
}
