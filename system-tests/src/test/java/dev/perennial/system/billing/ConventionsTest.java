package dev.perennial.system.billing;

import static dev.perennial.system.story.Plans.calls;
import static dev.perennial.system.story.Plans.gbp;
import static dev.perennial.system.story.Plans.monthly;
import static dev.perennial.system.story.Times.time;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.system.story.Cards;
import dev.perennial.system.story.Json;
import dev.perennial.system.story.Merchant;
import dev.perennial.system.story.Order;
import dev.perennial.system.story.Story;
import java.util.UUID;
import java.util.stream.Stream;

/** What holds on every route under /api. */
class ConventionsTest {
    private final Merchant merchant = Merchant.at("2027-03-01");

    @Story
    void whatAnAnswerHasToldTheNextRequestSees() {
        for (int round = 0; round < 3; round++) {
            var subscription = merchant.signUp(monthly(gbp(10_00)).with(calls(10)));
            assertThat(subscription.cycle(1).text("state")).isEqualTo("pending");
            subscription.setupOrder().pay(Cards.VISA);
            subscription.use("2027-03-05", 7);
            assertThat(subscription.upcomingOrder().ok().number("amount")).isEqualTo(10_70);
            subscription.moveRenewalTo("2027-04-10").expect(204);
            assertThat(subscription.use("2027-04-05", 1).text("subscription_cycle_id"))
                    .isEqualTo(subscription.cycle(1).id());
            subscription.cancel().expect(204);
            subscription.report("2027-04-20", 1).expect(422, "subscription_usage_after_last_cycle");
        }
    }

    @Story
    void anUpdateChangesOnlyWhatItNames() {
        var subscription = merchant.subscribe(monthly(gbp(10_00)), "external_reference", "old");
        merchant.travelTo("2027-03-02");
        assertThat(merchant.patch(subscription.path(), Json.object("state", "finished"))
                        .ok()
                        .text("external_reference"))
                .isEqualTo("old");

        var updated = merchant.patch(subscription.path(), Json.object("external_reference", "new"))
                .ok();
        assertThat(Stream.of("external_reference", "state").map(updated::text)).containsExactly("new", "active");
        assertThat(updated.instant("updated_at")).isEqualTo(time("2027-03-02"));
        assertThat(subscription.read()).isEqualTo(updated);
    }

    @Story
    void anIdThatIsUnknownOrAnotherMerchantsIsNotFound() {
        var theirs = Merchant.at("2027-03-01").subscribe(monthly(gbp(10_00)));
        var order = theirs.setupOrder();
        var mine = merchant.signUp(monthly(gbp(10_00)));
        Stream.of(
                        theirs.path(),
                        theirs.path() + "/cycles",
                        theirs.path() + "/upcoming-order",
                        mine.path() + "/cycles/" + theirs.cycle(1).id(),
                        order.path(),
                        order.path() + "/payments",
                        "/api/payments/" + order.payments().get(0).id(),
                        "/api/subscriptions/" + UUID.randomUUID(),
                        "/api/subscriptions/nonsense",
                        "/api/no-such-route")
                .forEach(path -> merchant.get(path).expect(404));
        new Order(merchant, order.json()).refund(1).expect(404);
        merchant.post(theirs.path() + "/cancel").expect(404);
        assertThat(merchant.all("/api/orders?subscription_id=" + theirs.id(), "orders"))
                .isEmpty();
    }

    @Story
    void anyDateWillDoAsTheApiVersion() {
        merchant.withHeader("Revolut-Api-Version", "2026-08-17")
                .get("/api/subscriptions")
                .expect(200);
        merchant.withHeader("Revolut-Api-Version", "latest")
                .get("/api/subscriptions")
                .expectInvalid("Revolut-Api-Version");
    }

    @Story
    void aCommandTakesNoBodyOrAnEmptyObject() {
        var subscription = merchant.subscribe(monthly(gbp(10_00)));
        merchant.post(subscription.path() + "/pause", Json.object()).expect(204);
        merchant.post(subscription.path() + "/resume").expect(204);
        Stream.of("{", "[]", "{} {}")
                .forEach(body ->
                        merchant.post(subscription.path() + "/cancel", body).expect(400));
        assertThat(subscription.state()).isEqualTo("active");
    }
}
