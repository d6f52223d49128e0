package dev.perennial.system.dashboard;

import static dev.perennial.system.story.Plans.gbp;
import static dev.perennial.system.story.Plans.monthly;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.perennial.system.story.Json;
import dev.perennial.system.story.Merchant;
import dev.perennial.system.story.Story;
import java.util.List;
import java.util.Map;

class PortalTest {
    private final Merchant merchant = Merchant.at("2027-03-01");
    private final Visitor customer = new Visitor();

    private String linkFor(String customerId, Object... fields) {
        return merchant.post("/api/customers/" + customerId + "/portal-link", Json.object(fields))
                .expect(201)
                .text("url");
    }

    @Story
    void aLinkIsGoodForItsOwnCustomerOnly() {
        var own = merchant.subscribe(monthly(gbp(10_00)).named("Own plan"));
        var other = merchant.subscribe(monthly(gbp(20_00)).named("Other plan"));
        other.cancelAtCycleEnd().ok();
        var link = linkFor(own.customerId());
        assertThat(customer.read(link)).contains("Own plan").doesNotContain("Other plan", "£20.00");
        assertThat(customer.read(link + "/orders")).contains("£10.00").doesNotContain("£20.00");
        assertThat(customer.read(link + "/orders/" + own.setupOrder().id())).contains("£10.00 paid");

        var theirs = link + "/subscriptions/" + other.id();
        var none = Map.of("csrf", "");
        assertThat(List.of(
                        customer.get(link + "/orders/" + other.setupOrder().id()),
                        customer.get(link + "/orders/" + other.setupOrder().id() + "/pay"),
                        customer.get(theirs + "/cancel"),
                        customer.post(theirs + "/cancel", none),
                        customer.post(theirs + "/keep", none),
                        customer.post(theirs + "/card", none)))
                .allMatch(answer -> answer.statusCode() == 404);
        assertThat(other.read().text("scheduled_action.type")).isEqualTo("cancel");
        assertThat(other.orders()).hasSize(1);
    }

    @Story
    void aCustomerCannotWithdrawTheMerchantsChangeOfPlan() {
        var subscription = merchant.subscribe(monthly(gbp(10_00)));
        subscription.changePlan(monthly(gbp(20_00))).ok();
        customer.post(
                linkFor(subscription.customerId()) + "/subscriptions/" + subscription.id() + "/keep",
                Map.of("csrf", ""));
        assertThat(subscription.read().text("scheduled_action.type")).isEqualTo("change_plan_variation");
    }

    @Story
    void aLinkEndsWhenItExpiresIsAlteredOrItsCustomerIsDeleted() {
        var id = merchant.customer();
        var brief = linkFor(id, "expires_in", "PT1S");
        await().untilAsserted(() -> assertThat(customer.get(brief).statusCode()).isEqualTo(410));

        var link = linkFor(id);
        assertThat(customer.get(link.replace("/portal/", "/portal/AAAA")).statusCode())
                .isEqualTo(404);
        assertThat(customer.read(link)).contains("No subscriptions");
        merchant.delete("/api/customers/" + id).expect(204);
        assertThat(customer.get(link).statusCode()).isEqualTo(404);
    }

    @Story
    void aLinkIsGivenOnlyForOnesOwnCustomerAndALimitedTime() {
        var path = "/api/customers/" + merchant.customer() + "/portal-link";
        Merchant.at("2027-03-01").post(path).expect(404);
        List.of("P31D", "PT0S", "soon")
                .forEach(life ->
                        merchant.post(path, Json.object("expires_in", life)).expectInvalid("expires_in"));
        assertThat(merchant.keyed("k").post(path).text())
                .isEqualTo(merchant.keyed("k").post(path).text());
    }
}
