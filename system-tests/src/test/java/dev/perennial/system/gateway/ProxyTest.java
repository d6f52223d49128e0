package dev.perennial.system.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.system.stack.SharedStack;
import dev.perennial.system.story.Merchant;
import dev.perennial.system.story.Perennial;
import dev.perennial.system.story.Story;
import java.util.List;

class ProxyTest {
    private final Merchant merchant = Merchant.at("2027-03-01");

    @Story
    void noSpellingOfAPathReachesAnInternalRoute() {
        var insider = Perennial.shared().anonymous().bearing(SharedStack.get().serviceKey());
        var internal = "internal/merchants/" + merchant.id();
        assertThat(insider.via(SharedStack.get()
                                .url(dev.perennial.launcher.stack.Service.PLANS)
                                .toString())
                        .get("/" + internal)
                        .status())
                .isEqualTo(200);
        for (var before : List.of(
                "/",
                "//",
                "/./",
                "/v1/../",
                "/v1/%2e%2e/",
                "/v1/..;/",
                "/v1/..%2f",
                "/admin/merchants/../../",
                "/v1/%252e%252e/")) {
            assertThat(insider.get(before + internal).status()).as(before).isIn(400, 401, 404);
        }
        insider.get("/q/metrics").expect(404, "not_found");
    }

    @Story
    void theServiceKeyCannotActAsAMerchantFromOutside() {
        merchant.bearing(SharedStack.get().serviceKey())
                .withHeader("Perennial-Merchant", merchant.id())
                .get("/api/customers")
                .expect(401);
    }

    @Story
    void aRequestKeepsItsId() {
        var answer = merchant.withHeader("X-Request-Id", "trace-17").get("/api/customers");
        assertThat(answer.headers().allValues("X-Request-Id")).containsExactly("trace-17");
    }

    @Story
    void aBodyPastTheLimitIsRefusedInThePathsDialect() {
        var body = " ".repeat((1 << 20) + 1);
        merchant.post("/api/customers", body).expect(413, "payload_too_large");
        assertThat(merchant.razorpay().post("/v1/plans", body).expect(413).text("error.description"))
                .contains("1 MiB");
    }
}
