package dev.perennial.system.billing;

import static dev.perennial.system.story.Plans.calls;
import static dev.perennial.system.story.Plans.every;
import static dev.perennial.system.story.Plans.gbp;
import static dev.perennial.system.story.Plans.monthly;
import static dev.perennial.system.story.Times.time;
import static dev.perennial.system.story.Times.times;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.perennial.system.story.Cards;
import dev.perennial.system.story.Json;
import dev.perennial.system.story.Merchant;
import dev.perennial.system.story.Order;
import dev.perennial.system.story.Perennial;
import dev.perennial.system.story.Story;
import dev.perennial.system.story.Subscription;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** Billing depends on the time, and not on how the clock got there. */
class ClockTest {
    @Story
    void oneJumpGivesWhatSteadyRunningGives() {
        var jumped = troubledLife();
        jumped.merchant().travelTo("2027-03-07");

        var steady = troubledLife();
        while (steady.merchant().now().isBefore(time("2027-03-07"))) {
            steady.merchant().advance("PT18H");
        }

        // Declined at 12:00 on the 2nd, cancelled at that cycle's end, and settled at its cutoff.
        assertThat(jumped.bills()).containsExactly("100 completed", "170 cancelled", "120 pending");
        assertThat(history(jumped)).isEqualTo(history(steady));
    }

    private static Subscription troubledLife() {
        var subscription =
                Merchant.at("2027-03-01").subscribe(every("P1D", gbp(1_00)).with(calls(10)));
        subscription.use("2027-03-01T08:00", 7);
        subscription.use("2027-03-02T08:00", 5);
        subscription.cardDeclines();
        return subscription;
    }

    private static List<Object> history(Subscription subscription) {
        var history = new ArrayList<Object>(subscription.cycleEnds());
        history.add(subscription.state());
        for (var order : subscription.orders()) {
            history.addAll(List.of(
                    order.amount(),
                    order.state(),
                    order.createdAt(),
                    order.json().instant("updated_at")));
            order.payments()
                    .forEach(payment -> history.add(order.merchant()
                            .get("/api/payments/" + payment.id())
                            .ok()
                            .instant("created_at")));
        }
        return history;
    }

    @Story
    void afterAJumpOrdersBearTheDatesOfTheRules() {
        var merchant = Merchant.at("2027-03-01");
        var subscription = merchant.subscribe(monthly(gbp(10_00)).with(calls(1)));
        merchant.travelTo("2027-05-20");
        assertThat(subscription.orders())
                .extracting(Order::createdAt)
                .isEqualTo(times("2027-03-01", "2027-04-01T12:00", "2027-05-01T12:00"));
    }

    @Story
    void goingToTheSameTimeAgainBillsNothingMore() {
        var merchant = Merchant.at("2027-03-01");
        merchant.subscribe(monthly(gbp(10_00)));
        merchant.travelTo("2027-04-01");
        merchant.travelTo("2027-04-01");
        assertThat(merchant.taken()).containsExactly(10_00L, 10_00L);
    }

    @Story
    void theClockNeverGoesBack() {
        var merchant = Merchant.at("2027-01-31");
        assertThat(merchant.post("/sandbox/clock", Json.object("advance", "P1M"))
                        .ok()
                        .instant("now"))
                .isEqualTo(time("2027-02-28"));
        assertThat(merchant.post("/sandbox/clock", Json.object("now", time("2027-02-27")))
                        .status())
                .isIn(400, 422);
        assertThat(merchant.now()).isEqualTo(time("2027-02-28"));
    }

    @Story
    void oneMerchantsClockMovesNoOthers() {
        var still = Merchant.at("2027-03-01");
        still.subscribe(monthly(gbp(10_00)));
        Merchant.at("2027-03-01").travelTo("2028-03-01");
        assertThat(still.now()).isEqualTo(time("2027-03-01"));
        assertThat(still.taken()).containsExactly(10_00L);
    }

    @Story
    void aLiveMerchantHasNoSandbox() {
        var live = Perennial.shared().liveMerchant();
        live.get("/sandbox/clock").expect(403);
        live.post("/sandbox/clock", Json.object("advance", "P1D")).expect(403);
        live.get("/sandbox/charges").expect(403);
        live.post("/sandbox/orders/" + UUID.randomUUID() + "/pay", Json.object("card_number", Cards.VISA))
                .expect(403);
    }

    @Story
    void onARunningClockASubscriptionRenewsWithNobodyCallingAnything() {
        var merchant = Perennial.shared().runningMerchant();
        var subscription = merchant.subscribe(every("PT1H", gbp(10_00)));
        var end = subscription.cycle(1).instant("end_date");
        merchant.travelTo(end.minusSeconds(3));

        // Only the provider's ledger is read, so no request nudges the subscription along.
        await().atMost(Duration.ofMinutes(2)).until(() -> merchant.taken().size() == 2);

        assertThat(subscription.cycle(2).instant("start_date")).isEqualTo(end);
        assertThat(subscription.feeOrder(2).createdAt()).isEqualTo(end);
    }
}
