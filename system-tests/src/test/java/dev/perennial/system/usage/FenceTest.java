package dev.perennial.system.usage;

import static dev.perennial.system.story.Plans.calls;
import static dev.perennial.system.story.Plans.gbp;
import static dev.perennial.system.story.Plans.monthly;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.launcher.stack.Service;
import dev.perennial.system.stack.SharedStack;
import dev.perennial.system.story.Json;
import dev.perennial.system.story.Merchant;
import dev.perennial.system.story.Story;
import dev.perennial.system.story.Subscription;

/** A command sets a fence and then fails, so that no event follows to lift it. */
class FenceTest {
    private final Merchant merchant = Merchant.at("2027-03-01");
    private final Subscription subscription = merchant.subscribe(monthly(gbp(0)).with(calls(5)));

    @Story
    void usageForTheNextCycleLiftsIt() {
        fenceAndFail();

        subscription.use("2027-04-10", 1);

        assertThat(subscription.cycle(2).text("state")).isEqualTo("pending");
    }

    @Story
    void itLiftsByItselfAndBillingGoesOn() {
        subscription.use("2027-03-10", 7);
        fenceAndFail();

        merchant.travelTo("2027-04-02");

        assertThat(merchant.taken()).containsExactly(35L);
    }

    private void fenceAndFail() {
        var stack = SharedStack.get();
        var service = merchant.bearing(stack.serviceKey());
        var schedule = service.via(stack.url(Service.SUBSCRIPTIONS))
                .get("/internal/merchants/" + merchant.id() + "/subscriptions/" + subscription.id()
                        + "/schedule?since=0")
                .ok();
        var fence = Json.object(
                "merchant_id",
                merchant.id(),
                "subscription_id",
                subscription.id(),
                "revision",
                schedule.number("revision"),
                "next_cycle_id",
                schedule.text("next_cycle.id"));
        service.via(stack.url(Service.CYCLES)).post("/internal/fences", fence).expect(204);
    }
}
