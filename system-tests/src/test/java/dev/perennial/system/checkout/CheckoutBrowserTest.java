package dev.perennial.system.checkout;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dev.perennial.system.story.Plans.gbp;
import static dev.perennial.system.story.Plans.monthly;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.microsoft.playwright.FrameLocator;
import dev.perennial.system.story.Cards;
import dev.perennial.system.story.Chromium;
import dev.perennial.system.story.Json;
import dev.perennial.system.story.Merchant;
import dev.perennial.system.story.Perennial;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class CheckoutBrowserTest {
    private static final String THANKS = "https://shop.example.com/thanks";

    @RegisterExtension
    final Chromium chromium = new Chromium();

    @Test
    void onAPhoneADeclineIsRetriedAndNamesStayText() {
        var name = "<script>document.title='run'</script>";
        var merchant = Perennial.shared().merchant(Json.object("mode", "sandbox", "name", name));
        var order = merchant.signUp(monthly(gbp(10_00)).named(name + "W".repeat(100)))
                .setupOrder();
        var page = chromium.phone();
        var complaints = new ArrayList<String>();
        page.onConsoleMessage(message -> complaints.add(message.text()));
        page.onPageError(complaints::add);

        page.navigate(order.checkoutUrl());
        assertThat(page.locator(".merchant")).hasText(name);
        assertThat(page.evaluate("document.documentElement.scrollWidth")).isEqualTo(page.viewportSize().width);
        page.getByText("insufficient funds").click();
        page.keyboard().press("Enter");
        page.getByText("The card was declined").waitFor();
        page.getByLabel("Card number").fill(Cards.VISA);
        page.getByText("Pay £10.00").click();

        page.getByText("Payment complete").waitFor();
        assertThat(merchant.taken()).containsExactly(10_00L);
        assertThat(complaints).isEmpty();
    }

    @Test
    void theMerchantsSiteIsReachedWithoutLearningTheToken() {
        var order = Merchant.at("2027-01-31")
                .signUp(monthly(gbp(10_00)), "setup_order_redirect_url", THANKS)
                .setupOrder();
        var page = chromium.desktop();
        var arrivals = new ArrayList<JsonObject>();
        // Playwright's own routes do not see a request that follows a redirect.
        var devTools = page.context().newCDPSession(page);
        devTools.on("Fetch.requestPaused", paused -> {
            arrivals.add(paused.getAsJsonObject("request"));
            devTools.send(
                    "Fetch.fulfillRequest",
                    parse(Json.object(
                            "requestId",
                            paused.get("requestId").getAsString(),
                            "responseCode",
                            200,
                            "body",
                            "VGhhbmtz")));
        });
        devTools.send("Fetch.enable", parse(Json.object("patterns", List.of(Json.object("urlPattern", THANKS)))));
        page.navigate(order.checkoutUrl());

        page.getByLabel("Card number").fill(Cards.VISA);
        page.getByText("Pay £10.00").click();

        page.waitForURL(THANKS);
        assertThat(arrivals)
                .singleElement()
                .asString()
                .doesNotContain(order.json().text("token"))
                .doesNotContainIgnoringCase("referer");
    }

    @Test
    void aPaymentInProgressIsWaitedFor() {
        var merchant = Merchant.at("2027-01-31");
        var subscription = merchant.subscribe(monthly(gbp(10_00)));
        subscription.cardOutcome("lose_replies", 1000);
        merchant.travelTo("2027-02-28");
        var page = chromium.desktop();
        page.navigate(subscription.lastOrder().checkoutUrl());
        assertThat(page.getByText("Confirming your payment")).isVisible();

        subscription.cardWorks();

        page.getByText("Payment complete").waitFor();
    }

    @Test
    void embeddedItReportsADeclineThenSuccessAndStaysOnTheMerchantsPage() throws IOException {
        var merchant = Merchant.at("2027-01-31");
        var order = merchant.signUp(monthly(gbp(10_00)), "setup_order_redirect_url", THANKS)
                .setupOrder();
        try (var shop = new Shop(chromium.desktop())) {
            merchant.set("embed_origins", List.of(shop.origin()));
            var checkout = shop.mount(order.json().text("token"));

            pay(checkout, Cards.EXPIRED);
            shop.awaitReports(1);
            pay(checkout, Cards.VISA);

            assertThat(shop.awaitReports(2)).containsExactly("failure expired_card", "success " + order.id());
            assertThat(checkout.getByText("Payment complete")).isVisible();
            assertThat(order.read().state()).isEqualTo("completed");
        }
    }

    @Test
    void aSiteThatIsNotListedCannotFrameItAndIsToldSo() throws IOException {
        var merchant = Merchant.at("2027-01-31").set("embed_origins", List.of("https://shop.example.com"));
        var order = merchant.signUp(monthly(gbp(10_00))).setupOrder();
        try (var shop = new Shop(chromium.desktop())) {
            var refusals = new ArrayList<String>();
            shop.page().onRequestFailed(request -> refusals.add(request.failure()));

            shop.mount(order.json().text("token"));

            assertThat(shop.awaitReports(1)).containsExactly("failure checkout_unavailable");
            assertThat(refusals).contains("net::ERR_BLOCKED_BY_RESPONSE");
        }
    }

    private static void pay(FrameLocator checkout, String cardNumber) {
        checkout.getByLabel("Card number").fill(cardNumber);
        checkout.getByText("Pay £10.00").click();
    }

    private static JsonObject parse(Json json) {
        return JsonParser.parseString(json.toString()).getAsJsonObject();
    }
}
