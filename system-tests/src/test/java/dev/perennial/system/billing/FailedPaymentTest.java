package dev.perennial.system.billing;

import static dev.perennial.system.story.Plans.calls;
import static dev.perennial.system.story.Plans.every;
import static dev.perennial.system.story.Plans.gbp;
import static dev.perennial.system.story.Plans.monthly;
import static dev.perennial.system.story.Plans.plan;
import static dev.perennial.system.story.Times.times;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.system.story.Cards;
import dev.perennial.system.story.Merchant;
import dev.perennial.system.story.Order;
import dev.perennial.system.story.Plans;
import dev.perennial.system.story.Story;
import dev.perennial.system.story.Subscription;
import java.time.Instant;
import java.util.List;

/** Declines, retries, and how long a subscription may stay overdue. */
class FailedPaymentTest {
    private final Merchant merchant = Merchant.at("2027-03-01");

    private Subscription declining(Plans.Draft plan) {
        var subscription = merchant.subscribe(plan);
        subscription.cardDeclines();
        return subscription;
    }

    private List<Instant> attempts(Order order) {
        return order.read().json().list("payments").stream()
                .map(payment -> payment.instant("created_at"))
                .sorted()
                .toList();
    }

    @Story
    void aDeclinedOrderIsRetriedAfterOneThreeFiveAndSevenDays() {
        var subscription = declining(monthly(gbp(10_00)));
        merchant.travelTo("2027-04-30");
        assertThat(subscription.state()).isEqualTo("overdue");
        assertThat(subscription.bills()).containsExactly("1000 completed", "1000 pending");
        assertThat(attempts(subscription.feeOrder(2)))
                .isEqualTo(times("2027-04-01", "2027-04-02", "2027-04-04", "2027-04-06", "2027-04-08"));
    }

    @Story
    void theRetryDaysAreASetting() {
        merchant.set("retry_days", List.of(2, 20));
        var subscription = declining(monthly(gbp(10_00)));
        merchant.travelTo("2027-04-30");
        assertThat(attempts(subscription.feeOrder(2))).isEqualTo(times("2027-04-01", "2027-04-03", "2027-04-21"));
    }

    @Story
    void aRetryThatSucceedsRestoresTheSubscriptionWithItsDates() {
        var subscription = declining(monthly(gbp(10_00)));
        merchant.travelTo("2027-04-03");
        subscription.cardWorks();
        merchant.travelTo("2027-05-01");
        assertThat(subscription.state()).isEqualTo("active");
        assertThat(subscription.cycleEnds()).isEqualTo(times("2027-04-01", "2027-05-01", "2027-06-01"));
        assertThat(attempts(subscription.feeOrder(2))).isEqualTo(times("2027-04-01", "2027-04-02", "2027-04-04"));
        assertThat(merchant.taken()).containsExactly(10_00L, 10_00L, 10_00L);
    }

    @Story
    void theCardThatPaysAnOverdueOrderBecomesTheSubscriptions() {
        var subscription = declining(monthly(gbp(10_00)));
        var oldCard = subscription.paymentMethodId();
        merchant.travelTo("2027-04-01T06:00");
        subscription.feeOrder(2).pay(Cards.MASTERCARD);
        assertThat(subscription.state()).isEqualTo("active");
        assertThat(subscription.paymentMethodId()).isNotEqualTo(oldCard);

        merchant.travelTo("2027-05-01");
        assertThat(subscription.feeOrder(2).payments()).hasSize(2);
        assertThat(merchant.taken()).containsExactly(10_00L, 10_00L, 10_00L);
    }

    @Story
    void aCardDeclinedAtTheCheckoutChangesNeitherTheCardNorTheRetries() {
        var subscription = declining(monthly(gbp(10_00)));
        var card = subscription.paymentMethodId();
        merchant.travelTo("2027-04-01T06:00");
        subscription.feeOrder(2).pay(Cards.EXPIRED);
        merchant.travelTo("2027-04-05");
        assertThat(subscription.paymentMethodId()).isEqualTo(card);
        assertThat(attempts(subscription.feeOrder(2)))
                .isEqualTo(times("2027-04-01", "2027-04-01T06:00", "2027-04-02", "2027-04-04"));
    }

    @Story
    void stillOverdueAtTheCyclesEndItIsCancelled() {
        var subscription = declining(monthly(gbp(10_00)));
        merchant.travelTo("2027-05-01");
        assertThat(subscription.state()).isEqualTo("cancelled");
        assertThat(subscription.cycles()).hasSize(2);
        assertThat(subscription.bills()).containsExactly("1000 completed", "1000 cancelled");
    }

    @Story
    void overdueAtTheLastCyclesEndItIsCancelledAndNotFinished() {
        var subscription = declining(monthly(gbp(10_00)).times(2));
        merchant.travelTo("2027-05-01");
        assertThat(subscription.state()).isEqualTo("cancelled");
    }

    @Story
    void beingOverdueOutranksAScheduledPlanChange() {
        var subscription = declining(monthly(gbp(10_00)));
        merchant.travelTo("2027-04-10");
        subscription.changePlan(monthly(gbp(1_00))).expect(204);
        merchant.travelTo("2027-05-01");
        assertThat(subscription.state()).isEqualTo("cancelled");
        assertThat(subscription.read().has("scheduled_action")).isFalse();
        assertThat(subscription.cycles()).hasSize(2);
    }

    @Story
    void inALongCycleItIsCancelledAfterFortyFiveDays() {
        var subscription = declining(every("P1Y", gbp(99_00)));
        merchant.travelTo("2028-04-14T23:59:59.999999Z");
        assertThat(subscription.state()).isEqualTo("overdue");
        merchant.travelTo("2028-04-15");
        assertThat(subscription.state()).isEqualTo("cancelled");
        assertThat(subscription.cycleEnds()).isEqualTo(times("2028-03-01", "2029-03-01"));
    }

    @Story
    void aRecoveryResetsTheOverdueLimit() {
        merchant.set("overdue_limit_days", 10);
        var subscription = declining(monthly(gbp(10_00)));
        merchant.travelTo("2027-04-03");
        subscription.cardWorks();
        merchant.travelTo("2027-04-20");
        subscription.cardDeclines();
        merchant.travelTo("2027-05-10");
        assertThat(subscription.state()).isEqualTo("overdue");
        merchant.travelTo("2027-05-11");
        assertThat(subscription.state()).isEqualTo("cancelled");
    }

    @Story
    void aRetryDueAtTheCyclesEndComesFirst() {
        var subscription = declining(every("P1D", gbp(1_00)));
        merchant.travelTo("2027-03-02T23:00");
        subscription.cardWorks();
        merchant.travelTo("2027-03-03");
        assertThat(subscription.state()).isEqualTo("active");
        assertThat(subscription.bills()).containsExactly("100 completed", "100 completed", "100 completed");
    }

    @Story
    void aRetryDueAtTheOverdueLimitComesFirst() {
        merchant.set("overdue_limit_days", 7);
        var subscription = declining(monthly(gbp(10_00)));
        merchant.travelTo("2027-04-07");
        subscription.cardWorks();
        merchant.travelTo("2027-04-08");
        assertThat(subscription.state()).isEqualTo("active");
    }

    @Story
    void retriesStopAtACancel() {
        var subscription = declining(monthly(gbp(10_00)));
        merchant.travelTo("2027-04-02T06:00");
        subscription.cancel().expect(204);
        subscription.cardWorks();
        merchant.travelTo("2027-08-01");
        assertThat(attempts(subscription.feeOrder(2))).isEqualTo(times("2027-04-01", "2027-04-02"));
        assertThat(merchant.taken()).containsExactly(10_00L);
    }

    @Story
    void itIsActiveAgainOnlyWhenNothingIsLeftUnpaid() {
        var hourly = every("PT1H", gbp(1_00)).times(2).with(calls(1));
        var subscription = declining(plan(hourly, monthly(gbp(10_00))));
        merchant.travelTo("2027-03-01T15:00");
        assertThat(subscription.bills()).containsExactly("100 completed", "100 pending", "1000 pending");

        subscription.feeOrder(3).pay(Cards.MASTERCARD);
        assertThat(subscription.state()).isEqualTo("overdue");

        // The other order's retry goes to the new card.
        merchant.travelTo("2027-03-02T13:00");
        assertThat(subscription.state()).isEqualTo("active");
    }

    @Story
    void aProviderThatDoesNotAnswerHasNotDeclined() {
        var subscription = merchant.subscribe(monthly(gbp(10_00)));
        subscription.cardOutcome("lose_replies", 1);
        merchant.travelTo("2027-04-01");
        assertThat(subscription.state()).isEqualTo("active");
        merchant.travelTo("2027-04-10");
        assertThat(subscription.feeOrder(2).payments()).hasSize(1);
        assertThat(merchant.taken()).containsExactly(10_00L, 10_00L);
    }

    @Story
    void aReplacedCardGetsTheNextRetry() {
        var subscription = declining(monthly(gbp(10_00)));
        merchant.travelTo("2027-04-01T06:00");
        new Order(merchant, merchant.post(subscription.path() + "/setup-order").expect(201)).pay(Cards.MASTERCARD);
        merchant.travelTo("2027-04-02");
        assertThat(subscription.state()).isEqualTo("active");
        assertThat(merchant.taken()).containsExactly(10_00L, 10_00L);
    }
}
