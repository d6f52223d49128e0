package dev.perennial.system.billing;

import static dev.perennial.system.story.Plans.calls;
import static dev.perennial.system.story.Plans.gbp;
import static dev.perennial.system.story.Plans.monthly;
import static dev.perennial.system.story.Times.time;
import static dev.perennial.system.story.Times.times;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.system.story.Cards;
import dev.perennial.system.story.Json;
import dev.perennial.system.story.Merchant;
import dev.perennial.system.story.Story;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

/** From signing up to the first paid cycle. */
class StartingTest {
    private final Merchant merchant = Merchant.at("2027-03-01");

    @Story
    void aNewSubscriptionWaitsForItsSetupOrder() {
        var subscription = merchant.signUp(monthly(gbp(10_00)));
        var created = subscription.created();
        assertThat(created.text("state")).isEqualTo("pending");
        assertThat(created.has("start_date")).isFalse();

        var cycle = merchant.get(subscription.path() + "/cycles/" + created.text("current_cycle_id"))
                .ok();
        assertThat(cycle.number("number")).isOne();
        assertThat(cycle.text("state")).isEqualTo("pending");
        assertThat(List.of("start_date", "end_date")).noneMatch(cycle::has);

        var order = subscription.setupOrder();
        assertThat(subscription.bills()).containsExactly("1000 pending");
        assertThat(order.billingReason()).isEqualTo("cycle_billing");
        assertThat(order.checkoutUrl()).isEqualTo(created.text("setup_order_checkout_url"));
        assertThat(order.json().text("channel_data.subscription_id")).isEqualTo(subscription.id());
        assertThat(order.json().text("channel_data.subscription_cycle_id")).isEqualTo(cycle.id());
    }

    @Story
    void itStartsWhenPaidAndKeepsTheCard() {
        var subscription = merchant.signUp(monthly(gbp(10_00)));
        merchant.travelTo("2027-03-04T08:00");
        subscription.setupOrder().pay(Cards.MASTERCARD);

        assertThat(subscription.state()).isEqualTo("active");
        assertThat(subscription.read().instant("start_date")).isEqualTo(time("2027-03-04T08:00"));
        assertThat(subscription.cycleEnds()).isEqualTo(times("2027-04-04T08:00"));
        assertThat(subscription.cycle(1).id()).isEqualTo(subscription.created().text("current_cycle_id"));
        var saved =
                merchant.get("/api/customers/" + subscription.customerId()).ok().list("payment_methods");
        assertThat(saved).extracting(Json::id).containsExactly(subscription.paymentMethodId());
    }

    @Story
    void aDeclinedSetupOrderIsNotRetriedButCanBePaidAgain() {
        var subscription = merchant.signUp(monthly(gbp(10_00)));
        var order = subscription.setupOrder();
        Stream.of(Cards.INSUFFICIENT_FUNDS, Cards.EXPIRED, Cards.DO_NOT_HONOUR).forEach(order::pay);
        merchant.travelTo("2027-03-10");

        assertThat(subscription.state()).isEqualTo("pending");
        assertThat(order.payments())
                .extracting(payment -> payment.text("decline_reason"))
                .containsExactlyInAnyOrder("insufficient_funds", "expired_card", "do_not_honour");

        assertThat(order.pay(Cards.VISA).state()).isEqualTo("completed");
        assertThat(merchant.taken()).containsExactly(10_00L);
    }

    @Story
    void evenAFreeStartWaitsForACardThatWorks() {
        var subscription = merchant.signUp(monthly(gbp(10_00)).trial("P14D"));
        subscription.setupOrder().pay(Cards.EXPIRED);
        merchant.advance("P1D");
        assertThat(subscription.bills()).containsExactly("0 pending");
        assertThat(subscription.state()).isEqualTo("pending");
    }

    @Story
    void aSavedCardIsChargedWithNoCheckout() {
        var first = merchant.subscribe(monthly(gbp(10_00)));
        var second = merchant.signUp(
                monthly(gbp(7_00)), "customer_id", first.customerId(), "payment_method_id", first.paymentMethodId());
        merchant.settle();
        assertThat(second.state()).isEqualTo("active");
        assertThat(second.paymentMethodId()).isEqualTo(first.paymentMethodId());
        assertThat(merchant.taken()).containsExactly(7_00L, 10_00L);
    }

    @Story
    void aSavedCardThatIsDeclinedLeavesTheCheckoutOpen() {
        var first = merchant.subscribe(monthly(gbp(10_00)));
        first.cardDeclines();
        var second = merchant.signUp(
                monthly(gbp(7_00)), "customer_id", first.customerId(), "payment_method_id", first.paymentMethodId());
        merchant.settle();
        assertThat(second.state()).isEqualTo("pending");

        second.setupOrder().pay(Cards.MASTERCARD);
        assertThat(second.state()).isEqualTo("active");
        assertThat(second.paymentMethodId()).isNotEqualTo(first.paymentMethodId());
    }

    @Story
    void unpaidAfterThirtyDaysItIsCancelled() {
        var subscription = merchant.signUp(monthly(gbp(10_00)).with(calls(1)));
        merchant.travelTo("2027-03-30T23:59:59.999999Z");
        assertThat(subscription.state()).isEqualTo("pending");

        merchant.travelTo("2027-03-31");
        assertThat(subscription.state()).isEqualTo("cancelled");
        subscription.setupOrder().tryCard(Cards.VISA).expect(422);

        merchant.travelTo("2027-09-01");
        assertThat(subscription.bills()).containsExactly("1000 cancelled");
    }

    @Story
    void aTrialIsCycleOneAndCountsTowardsNoPhase() {
        var subscription = merchant.subscribe(monthly(gbp(10_00)).times(2).trial("P14D"));
        assertThat(subscription.read().instant("trial_end_date")).isEqualTo(time("2027-03-15"));
        merchant.travelTo("2027-12-01");

        assertThat(subscription.cycles())
                .extracting(cycle -> cycle.flag("trial"))
                .containsExactly(true, false, false);
        assertThat(subscription.cycle(1).has("plan_variation_phase_id")).isFalse();
        assertThat(subscription.bills()).containsExactly("0 completed", "1000 completed", "1000 completed");
    }

    @Story
    void aTrialRecordsUsageAndNeverBillsIt() {
        var subscription =
                merchant.subscribe(monthly(gbp(10_00)).with(calls(10)).trial("P14D"));
        subscription.use("2027-03-02", 500);
        subscription.report("2027-03-02", 1, "other").expect(400, "subscription_item_code_not_found");

        merchant.travelTo("2027-03-15");
        assertThat(List.of("usage_cutoff_date", "post_billing_order_id")).noneMatch(subscription.cycle(1)::has);
        assertThat(merchant.taken()).containsExactly(10_00L);

        merchant.travelTo("2027-04-16");
        assertThat(merchant.taken()).containsExactly(10_00L, 10_00L);
        assertThat(subscription.usages()).hasSize(1);
    }

    @Story
    void aSubscriptionsOwnTrialOverridesThePlans() {
        var variation = merchant.variation(monthly(gbp(10_00)).trial("P7D"));
        assertThat(merchant.subscribe(variation, "trial_duration", "P30D").cycleEnds())
                .isEqualTo(times("2027-03-31"));

        var none = merchant.subscribe(variation, "trial_duration", "P0D");
        assertThat(none.read().has("trial_end_date")).isFalse();
        assertThat(none.bills()).containsExactly("1000 completed");
    }

    @Story
    void aDeactivatedPlanTakesNoNewSubscriptionAndKeepsItsOldOnes() {
        var subscription = merchant.subscribe(monthly(gbp(10_00)));
        var created = subscription.created();
        merchant.post("/api/subscription-plans/" + created.text("plan_id") + "/deactivate")
                .expect(204);

        var again = Json.object(
                "plan_variation_id", created.text("plan_variation_id"), "customer_id", subscription.customerId());
        merchant.post("/api/subscriptions", again).expect(422);
        merchant.travelTo("2027-04-01");
        assertThat(merchant.taken()).containsExactly(10_00L, 10_00L);
    }

    @Story
    void badInputIsRefusedByNameAndLeavesNothingBehind() {
        var stranger = Merchant.at("2027-03-01").subscribe(monthly(gbp(1_00)));
        var neighbour = merchant.subscribe(monthly(gbp(1_00)));
        var good = Json.object(
                "plan_variation_id", merchant.variation(monthly(gbp(10_00))), "customer_id", merchant.customer());
        var bad = Map.<String, List<Object>>of(
                "plan_variation_id",
                        List.of(
                                "nonsense",
                                7,
                                UUID.randomUUID(),
                                stranger.created().text("plan_variation_id")),
                "customer_id", List.of("", UUID.randomUUID(), stranger.customerId()),
                "payment_method_id",
                        List.of(UUID.randomUUID(), stranger.paymentMethodId(), neighbour.paymentMethodId()),
                "payment_method_type", List.of("cheque"),
                "trial_duration", List.of("P1M", "P3651D", 14),
                "external_reference", List.of("x".repeat(1025), "a\0b", List.of()),
                "setup_order_redirect_url",
                        List.of(
                                "ftp://example.com",
                                "https://localhost/done",
                                "https://127.0.0.1/done",
                                "https://[::1]/done",
                                "https://example.com/a b",
                                "https://example.com/" + "a".repeat(2000)));

        bad.forEach((field, values) -> values.forEach(value ->
                merchant.post("/api/subscriptions", good.with(field, value)).expectInvalid(field)));
        merchant.post("/api/subscriptions", good.without("customer_id")).expectInvalid("customer_id");

        assertThat(merchant.all("/api/subscriptions", "subscriptions"))
                .extracting(Json::id)
                .containsExactly(neighbour.id());
        assertThat(merchant.all("/api/orders", "orders")).hasSize(1);
    }
}
