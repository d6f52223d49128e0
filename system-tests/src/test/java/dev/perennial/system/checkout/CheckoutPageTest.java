package dev.perennial.system.checkout;

import static dev.perennial.system.story.Plans.calls;
import static dev.perennial.system.story.Plans.gbp;
import static dev.perennial.system.story.Plans.money;
import static dev.perennial.system.story.Plans.monthly;
import static dev.perennial.system.story.Plans.plan;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.launcher.stack.Service;
import dev.perennial.system.stack.SharedStack;
import dev.perennial.system.story.Answer;
import dev.perennial.system.story.AtOnce;
import dev.perennial.system.story.Caller;
import dev.perennial.system.story.Cards;
import dev.perennial.system.story.Json;
import dev.perennial.system.story.Merchant;
import dev.perennial.system.story.Order;
import dev.perennial.system.story.Perennial;
import dev.perennial.system.story.Story;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;

/** The hosted page as plain HTML, with no browser and no script. */
class CheckoutPageTest {
    private final Caller customer = Perennial.shared().anonymous();
    private final Merchant merchant = Merchant.at("2027-01-31");

    @Story
    void itSaysWhatIsChargedNowAndLater() {
        var plan = plan(monthly(gbp(5_00)).times(2), monthly(gbp(9_00)).with(calls(10)));

        assertThat(page(merchant.signUp(plan).setupOrder()))
                .contains(
                        "Sample Ltd",
                        "Pay £5.00",
                        "Renews on 28 February 2027 for £5.00",
                        "£9.00 every month",
                        "£0.10 per unit");
        assertThat(page(merchant.signUp(plan.trial("P14D")).setupOrder()))
                .contains("£0.00", "Save card", "Your trial ends on 14 February 2027, when £5.00 is due");
    }

    @Story
    void amountsHaveTheCurrencysOwnDecimals() {
        Map.of("GBP", "£19.35", "JPY", "¥1,935", "ISK", "ISK 1,935", "KWD", "KWD 1.935")
                .forEach((currency, shown) -> assertThat(page(
                                merchant.signUp(monthly(money(1935, currency))).setupOrder()))
                        .contains("Pay " + shown + "<"));
    }

    @Story
    void aDeclineIsShownAndTheNextCardPays() {
        var order = pending();

        assertThat(follow(submit(order, Cards.INSUFFICIENT_FUNDS))).contains("declined: insufficient funds", "<form");
        assertThat(follow(submit(order, "4929+4205+7359+5709")))
                .contains("Payment complete", "ending 5709")
                .doesNotContain("<form");
        assertThat(follow(submit(order, Cards.MASTERCARD))).contains("ending 5709");

        assertThat(merchant.taken()).containsExactly(10_00L);
    }

    @Story
    void payingLeadsToTheMerchantsRedirect() {
        var url = "https://shop.example.com/thanks?basket=1&x=%20";
        var order = merchant.signUp(monthly(gbp(10_00)), "setup_order_redirect_url", url)
                .setupOrder();

        assertThat(follow(submit(order, Cards.EXPIRED))).contains("it has expired");
        assertThat(submit(order, Cards.VISA).header("Location")).contains(url);
        assertThat(page(order)).contains("Payment complete", "Continue to Sample Ltd");
    }

    @Story
    void manyClicksAtOnceChargeOnce() {
        var order = pending();

        assertThat(AtOnce.times(8, () -> submit(order, Cards.VISA))).allMatch(answer -> answer.status() == 303);

        assertThat(merchant.taken()).containsExactly(10_00L);
    }

    @Story
    void anyOtherNumberIsRefusedAndNeitherShownNorLogged() throws IOException {
        var order = pending();
        var number = "4111111111111111";

        for (var typed : List.of(number, "", "%zz", "%00")) {
            var answer = submit(order, typed);
            assertThat(answer.status()).isEqualTo(400);
            assertThat(answer.text()).contains("not a test card", "<form").doesNotContain(number);
        }

        assertThat(order.payments()).isEmpty();
        assertThat(Files.readString(SharedStack.get().logFile(Service.SUBSCRIPTIONS)))
                .doesNotContain(number);
    }

    @Story
    void triesAtOneOrderAreLimitedForTenMinutes() throws SQLException {
        var order = pending();
        IntStream.range(0, 30)
                .forEach(each -> assertThat(submit(order, "1").status()).isEqualTo(400));

        var refused = submit(order, Cards.VISA);
        assertThat(refused.status()).isEqualTo(429);
        assertThat(refused.text()).contains("too many tries");
        assertThat(follow(submit(pending(), Cards.VISA))).contains("Payment complete");

        try (var database = SharedStack.get().connect(Service.SUBSCRIPTIONS);
                var age = database.prepareStatement(
                        "update checkout_tries set since = since - interval '10 minutes' where order_id = ?")) {
            age.setObject(1, UUID.fromString(order.id()));
            age.execute();
        }
        assertThat(follow(submit(order, Cards.VISA))).contains("Payment complete");
    }

    @Story
    void anOverdueOrderSaysWhyAndTakesAnotherCard() {
        var subscription = merchant.subscribe(monthly(gbp(10_00)));
        subscription.cardDeclines();
        merchant.travelTo("2027-02-28");
        assertThat(page(subscription.lastOrder()))
                .contains("insufficient funds", "Pay £10.00")
                .doesNotContain("Renews on");

        submit(subscription.lastOrder(), Cards.MASTERCARD);

        assertThat(subscription.state()).isEqualTo("active");
    }

    @Story
    void aCardIsReplacedWithAWayBackToThePortalAndNowhereElse() {
        var subscription = merchant.subscribe(monthly(gbp(10_00)));
        var order = new Order(
                merchant, merchant.post(subscription.path() + "/setup-order").expect(201));
        assertThat(customer.get(path(order) + "?back=//elsewhere.example.com").text())
                .contains("Replace your card")
                .doesNotContain("elsewhere");

        var done = follow(post(path(order) + "?back=/portal/pass", Cards.MASTERCARD));

        assertThat(done).contains("Card replaced", "ending 4148", "href=\"/portal/pass\"");
    }

    @Story
    void anOrderThatNoCardCanPayExplainsItselfAndTakesNone() {
        var cancelled = merchant.signUp(monthly(gbp(10_00)));
        cancelled.cancel().expect(204);
        var manual = merchant.signUp(monthly(gbp(10_00)), "payment_method_type", "manual");
        var held = merchant.signUp(monthly(gbp(1_000_000_000_001L)));

        Map.of(cancelled, "was cancelled", manual, "is not paid by card", held, "is on hold")
                .forEach((subscription, words) -> {
                    assertThat(page(subscription.setupOrder())).contains(words).doesNotContain("<form");
                    assertThat(follow(submit(subscription.setupOrder(), Cards.VISA)))
                            .contains(words);
                });

        assertThat(merchant.taken()).isEmpty();
        held.cancel().expect(204);
    }

    @Story
    void aLiveMerchantWhoseProviderWasRemovedTakesNoTestCard() {
        var live = Perennial.shared().liveMerchant();
        var stripe = "/admin/merchants/" + live.id() + "/stripe";
        live.admin()
                .put(stripe, Json.object("secret_key", "sk_live_unused", "webhook_secret", "whsec_unused"))
                .expect(204);
        var order = live.signUp(monthly(gbp(10_00))).setupOrder();
        live.admin().delete(stripe).expect(204);

        assertThat(follow(submit(order, Cards.VISA))).contains("Card payments are not available");
        assertThat(order.read().state()).isEqualTo("pending");
    }

    @Story
    void anUnknownTokenGetsAPageThatSaysSo() {
        for (var token :
                List.of(UUID.randomUUID().toString(), "nonsense", pending().id())) {
            var answer = customer.get("/checkout/" + token);
            assertThat(answer.status()).isEqualTo(404);
            assertThat(answer.text()).contains("This link does not work");
        }
    }

    @Story
    void thePageKeepsItsTokenAndItsFrameToItself() {
        var order = pending();
        var answer = customer.get(path(order));
        assertThat(answer.header("Referrer-Policy")).contains("no-referrer");
        assertThat(answer.header("Cache-Control")).contains("no-store");
        assertThat(answer.header("Content-Security-Policy").orElseThrow())
                .contains("default-src 'none'", "frame-ancestors 'none'")
                .doesNotContain("unsafe");

        merchant.set("embed_origins", List.of("https://shop.example.com"));

        var framed = customer.get(path(order) + "?embed=https://other.example.com");
        assertThat(framed.header("Content-Security-Policy").orElseThrow())
                .contains("frame-ancestors https://shop.example.com;");
        assertThat(framed.text()).doesNotContain("other.example.com");
    }

    private Order pending() {
        return merchant.signUp(monthly(gbp(10_00))).setupOrder();
    }

    private String page(Order order) {
        return text(customer.get(path(order)));
    }

    private Answer submit(Order order, String cardNumber) {
        return post(path(order), cardNumber);
    }

    private Answer post(String path, String cardNumber) {
        return customer.send(
                "POST", path, "application/x-www-form-urlencoded", ("card_number=" + cardNumber).getBytes(UTF_8));
    }

    private String follow(Answer redirect) {
        assertThat(redirect.header("Location"))
                .as("%s", redirect)
                .hasValueSatisfying(to -> assertThat(to).startsWith("/checkout/"));
        return text(customer.get(redirect.header("Location").orElseThrow()));
    }

    private static String text(Answer answer) {
        assertThat(answer.status()).as("%s", answer).isEqualTo(200);
        return answer.text();
    }

    private static String path(Order order) {
        return URI.create(order.checkoutUrl()).getPath();
    }
}
