package dev.perennial.system.stripe;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dev.perennial.system.story.Plans.gbp;
import static dev.perennial.system.story.Plans.monthly;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.system.checkout.Shop;
import dev.perennial.system.story.Chromium;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class StripePopupTest {
    @RegisterExtension
    final Chromium chromium = new Chromium();

    @Test
    void theEmbeddedCheckoutOpensStripeInAPopupAndReportsThePayment() throws IOException {
        var stripe = Account.open();
        var order = stripe.merchant()
                .signUp(monthly(gbp(10_00)), "setup_order_redirect_url", "https://shop.example.com/thanks")
                .setupOrder();
        try (var shop = new Shop(chromium.desktop())) {
            stripe.merchant().set("embed_origins", List.of(shop.origin()));
            var checkout = shop.mount(order.json().text("token"));

            var popup = shop.page()
                    .waitForPopup(() -> checkout.getByText("Pay £10.00").click());
            popup.getByText("Authorise").click();

            assertThat(shop.awaitReports(1)).containsExactly("success " + order.id());
            assertThat(checkout.getByText("Payment complete")).isVisible();
            shop.page().waitForCondition(popup::isClosed);
            assertThat(stripe.taken()).containsExactly("1000 gbp");
        }
    }
}
