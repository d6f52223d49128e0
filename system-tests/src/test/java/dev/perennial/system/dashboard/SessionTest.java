package dev.perennial.system.dashboard;

import static dev.perennial.system.story.Plans.gbp;
import static dev.perennial.system.story.Plans.monthly;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.system.stack.SharedStack;
import dev.perennial.system.story.Merchant;
import dev.perennial.system.story.Perennial;
import dev.perennial.system.story.Story;
import java.util.List;
import java.util.Map;

class SessionTest {
    private final Merchant merchant = Merchant.at("2027-03-01");

    @Story
    void theCookieIsHiddenFromScriptsAndDoesNotShowTheKey() {
        var cookie = new Visitor()
                .post("/dashboard/sign-in", Map.of("key", merchant.secretKey()))
                .headers()
                .firstValue("Set-Cookie")
                .orElseThrow();
        assertThat(cookie)
                .containsIgnoringCase("HttpOnly")
                .contains("SameSite=Lax")
                .doesNotContain(merchant.secretKey());
    }

    @Story
    void onlyAMerchantsKeySignsIn() {
        for (var key : List.of(
                "",
                "sk_wrong",
                "two\nlines",
                "é",
                SharedStack.get().adminKey(),
                SharedStack.get().serviceKey())) {
            var answer = new Visitor().post("/dashboard/sign-in", Map.of("key", key));
            assertThat(answer.statusCode()).isEqualTo(401);
            assertThat(answer.headers().firstValue("Set-Cookie")).isEmpty();
        }
    }

    @Story
    void aStrangerSignsInAndIsBroughtBackToThisSiteOnly() {
        assertThat(new Visitor().get("/dashboard/orders").headers().firstValue("Location"))
                .contains("/?next=%2Fdashboard%2Forders");
        Map.of("/dashboard/orders", "/dashboard/orders", "//example.com", "/")
                .forEach((next, reached) -> assertThat(new Visitor()
                                .post("/dashboard/sign-in", Map.of("key", merchant.secretKey(), "next", next))
                                .headers()
                                .firstValue("Location"))
                        .contains(reached));
    }

    @Story
    void aSessionEndsWithItsKey() {
        var visitor = Visitor.signedInAs(merchant);
        visitor.read("/dashboard/customers");
        var keys = "/admin/merchants/" + merchant.id() + "/keys";
        merchant.admin().post(keys).expect(201);
        merchant.admin().delete(keys + "/" + merchant.keyId()).expect(204);
        assertThat(visitor.get("/dashboard/customers").statusCode()).isEqualTo(303);
        assertThat(visitor.read("/")).contains("Secret key");
    }

    @Story
    void signingOutEndsIt() {
        var visitor = Visitor.signedInAs(merchant);
        visitor.post("/dashboard/sign-out", Map.of());
        assertThat(visitor.get("/dashboard/customers").statusCode()).isEqualTo(303);
    }

    @Story
    void aForgedFormChangesNothing() {
        var subscription = merchant.subscribe(monthly(gbp(10_00)));
        var pause = "/dashboard/subscriptions/" + subscription.id() + "/pause";
        var visitor = Visitor.signedInAs(merchant);
        var own = Map.of("csrf", visitor.csrfOn(pause));
        assertThat(List.of(
                        visitor.post(pause, Map.of("csrf", "")),
                        visitor.post(
                                pause,
                                Map.of("csrf", Visitor.signedInAs(merchant).csrfOn(pause))),
                        visitor.post(pause, own, "Origin", "https://example.com"),
                        visitor.post(pause, own, "Sec-Fetch-Site", "same-site"),
                        new Visitor()
                                .post(
                                        "/dashboard/sign-in",
                                        Map.of("key", merchant.secretKey()),
                                        "Sec-Fetch-Site",
                                        "cross-site")))
                .allMatch(answer -> answer.statusCode() == 403);
        assertThat(subscription.state()).isEqualTo("active");

        visitor.post(pause, own);
        assertThat(subscription.state()).isEqualTo("paused");
    }

    @Story
    void aPageAllowsNothingInlineOrFromElsewhere() {
        assertThat(Visitor.signedInAs(merchant)
                        .get("/")
                        .headers()
                        .firstValue("Content-Security-Policy")
                        .orElseThrow())
                .contains("default-src 'none'", "script-src 'self';", "frame-ancestors 'none'")
                .doesNotContain("unsafe");
    }

    @Story
    void sandboxOrLiveIsPlainToSee() {
        assertThat(Visitor.signedInAs(merchant).read("/")).contains("<strong>Sandbox</strong>", "Move clock");
        var live = Visitor.signedInAs(Perennial.shared().liveMerchant());
        assertThat(live.read("/")).contains("<strong>Live</strong>").doesNotContain("Move clock");
        assertThat(live.get("/dashboard/clock").statusCode()).isEqualTo(403);
    }
}
