package dev.perennial.system.dashboard;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dev.perennial.system.story.Plans.calls;
import static dev.perennial.system.story.Plans.gbp;
import static dev.perennial.system.story.Plans.monthly;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.FilePayload;
import dev.perennial.system.story.Cards;
import dev.perennial.system.story.Chromium;
import dev.perennial.system.story.Json;
import dev.perennial.system.story.Merchant;
import dev.perennial.system.story.Perennial;
import dev.perennial.system.story.Subscription;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class BrowserTest {
    private static final String MARKUP = "<script>alert(1)</script><img src=x>\"'&{x}";

    @RegisterExtension
    final Chromium chromium = new Chromium();

    private final Merchant merchant = Perennial.shared()
            .merchant(Json.object("name", MARKUP, "mode", "sandbox", "clock", "2027-03-01T00:00:00Z"));
    private final List<String> complaints = new ArrayList<>();

    @BeforeAll
    static void bePatient() {
        PlaywrightAssertions.setDefaultAssertionTimeout(60_000);
    }

    @AfterEach
    void noScriptFailedAndThePolicyBlockedNothing() {
        assertThat(complaints).isEmpty();
    }

    @Test
    void buildingAPlan() {
        var page = signIn(chromium.desktop(), "/dashboard/plans/new");
        page.getByLabel("Plan name").fill("Metered");
        page.getByLabel("Trial in days").fill("14");
        page.getByLabel("Fee").fill("1,250");
        assertThat(page.locator("#preview")).containsText("do you mean 1250 or 1.250?");
        page.getByLabel("Fee").fill("29");
        press(page, "Add usage item");
        page.getByLabel("Item name").fill("API calls");
        page.getByLabel("Unit").fill("call");
        page.getByLabel("Code").fill("calls");
        page.getByLabel("Sample usage").fill("1001");
        press(page, "Add tier");
        page.getByLabel("Up to").fill("1000");
        page.getByLabel("Price each").first().fill("0");
        page.getByLabel("Price each").last().fill("0.10");
        assertThat(page.locator("#preview")).containsText("Free trial for 14 days");
        assertThat(page.locator("#preview tfoot")).containsText("£29.10");
        assertThat(merchant.all("/api/subscription-plans", "subscription_plans"))
                .isEmpty();

        press(page, "Save plan");
        assertThat(page.locator("h1")).hasText("Metered");
        var phase = merchant.all("/api/subscription-plans", "subscription_plans")
                .get(0)
                .at("variations.0.phases.0");
        assertThat(phase.number("amount")).isEqualTo(29_00);
        assertThat(phase.list("subscription_items.0.tiers"))
                .extracting(tier -> tier.number("amount"))
                .containsExactly(0L, 10L);
    }

    @Test
    void movingTheClockByKeyboardAndMouse() {
        var subscription = merchant.subscribe(monthly(gbp(10_00)).with(calls(5)));
        subscription.use("2027-03-02", 7);
        var page = signIn(chromium.desktop(), "/dashboard/subscriptions/" + subscription.id());
        assertThat(page.locator("#upcoming tfoot")).containsText("£10.35");

        for (var due : List.of("1 Apr 2027, 00:00", "1 Apr 2027, 12:00")) {
            loaded(page).getByText("Move clock").press("Enter");
            assertThat(page.getByLabel("To the next thing due")).isFocused();
            page.keyboard().press("Enter");
            assertThat(page.locator("#clock")).containsText(due);
        }
        assertThat(page.locator("#timeline")).containsText("£10.35 paid");

        follow(page, "Move clock");
        page.getByLabel("By a month").check();
        press(page, "Move clock");
        assertThat(page.locator("#clock")).containsText("1 May 2027, 12:00");

        follow(page, "Move clock");
        page.getByLabel("Date (UTC)").fill("2027-06-15T09:30");
        press(page, "Move clock");
        assertThat(page.locator("#clock")).containsText("15 Jun 2027, 09:30");
        assertThat(merchant.taken()).containsExactly(10_00L, 10_00L, 10_00L, 10_35L);
    }

    @Test
    void aCustomerPaysCancelsAndStaysInThePortal() {
        var subscription = merchant.subscribe(monthly(gbp(10_00)).with(calls(5)));
        subscription.cardDeclines();
        merchant.travelTo("2027-04-02");
        subscription.use("2027-04-02", 40);
        var link = portalOf(subscription);
        var page = watched(chromium.phone());
        page.navigate(link);
        assertThat(page.locator("main")).containsText("£2.00 so far");

        follow(page, "Pay now");
        page.getByLabel("Card number").fill(Cards.MASTERCARD);
        page.getByLabel("Card number").press("Enter");
        assertThat(page.getByLabel("Card number")).hasCount(0);
        follow(page, "Back to your account");
        assertThat(page.locator("main")).containsText("Mastercard ending 4148");

        follow(page, "Cancel subscription");
        press(page, "Cancel subscription");
        assertThat(page.locator("main")).containsText("Cancels on 1 May 2027");
        press(page, "Keep subscription");
        assertThat(page.getByRole(AriaRole.STATUS)).hasText("Your subscription will go on.");
        assertThat(subscription.read().has("scheduled_action")).isFalse();

        press(page, "Replace card");
        page.waitForURL(url -> url.contains("/checkout/"));
        assertThat(subscription.lastOrder().billingReason()).isEqualTo("setup_intent");
    }

    @Test
    void aFileIsPreviewedBeforeItIsImported() {
        var subscription = merchant.subscribe(monthly(gbp(10_00)).with(calls(5)));
        var page = signIn(chromium.desktop(), "/dashboard/usage");
        Consumer<String> preview = date -> {
            var csv = "subscription_id;subscription_item_code;usage_date;quantity\n" + subscription.id() + ";calls;"
                    + date + ";2,5\n";
            page.getByLabel("File").setInputFiles(new FilePayload("usage.csv", "text/csv", csv.getBytes(UTF_8)));
            press(page, "Preview");
        };
        preview.accept("03/04/2027");
        assertThat(page.locator("#outcome")).containsText("Nothing was imported");
        preview.accept("2027-03-02 10:00");
        assertThat(page.locator("#outcome")).containsText("2 Mar 2027, 10:00");
        assertThat(subscription.usages()).isEmpty();

        press(page, "Import 1 new record");
        assertThat(page.locator(".notice.good")).containsText("Imported 1 new record");
        assertThat(subscription.usages())
                .extracting(usage -> usage.decimal("quantity"))
                .containsExactly(new BigDecimal("2.5"));
    }

    @Test
    void namesStayTextAndNoPageIsWiderThanAPhone() {
        var customer = merchant.post("/api/customers", Json.object("email", "a@example.com", "full_name", MARKUP))
                .ok()
                .id();
        var subscription = merchant.subscribe(
                monthly(gbp(10_00))
                        .with(calls(5).with("name", MARKUP, "unit", MARKUP))
                        .named(MARKUP),
                "customer_id",
                customer,
                "external_reference",
                MARKUP);
        var order = "orders/" + subscription.setupOrder().id();
        var page = signIn(chromium.phone(), "/dashboard/customers");
        var paths = Stream.of(
                "",
                "customers",
                "customers/" + customer,
                "subscriptions",
                "subscriptions/" + subscription.id(),
                "subscriptions/new",
                "orders",
                order,
                order + "/receipt",
                "plans",
                "plans/" + subscription.created().text("plan_id"));
        for (var url : Stream.concat(
                        paths.map(path -> merchant.baseUrl() + "/dashboard/" + path), Stream.of(portalOf(subscription)))
                .toList()) {
            page.navigate(url);
            assertThat(page.locator("main")).containsText(MARKUP);
            assertThat(page.locator("body script, img[src=x]")).hasCount(0);
            assertThat(page.evaluate("document.documentElement.scrollWidth"))
                    .as(url)
                    .isEqualTo(page.viewportSize().width);
        }

        page.navigate(merchant.baseUrl() + "/dashboard/subscriptions");
        page.getByRole(AriaRole.SEARCHBOX).fill("nobody");
        assertThat(page.locator("#results")).containsText("No subscription matches");
        page.getByRole(AriaRole.SEARCHBOX).fill("<script>");
        assertThat(page.locator("#results")).containsText(MARKUP);
    }

    private String portalOf(Subscription subscription) {
        return merchant.post("/api/customers/" + subscription.customerId() + "/portal-link")
                .ok()
                .text("url");
    }

    private Page signIn(Page page, String path) {
        watched(page).navigate(merchant.baseUrl() + path);
        page.getByLabel("Secret key").fill(merchant.secretKey());
        press(page, "Sign in");
        page.waitForURL(merchant.baseUrl() + path);
        return page;
    }

    private Page watched(Page page) {
        page.onPageError(complaints::add);
        page.onDialog(dialog -> complaints.add(dialog.message()));
        page.onConsoleMessage(message -> {
            if (message.text().contains("Content Security Policy")) {
                complaints.add(message.text());
            }
        });
        return page;
    }

    private static void press(Page page, String button) {
        loaded(page)
                .getByRole(
                        AriaRole.BUTTON,
                        new Page.GetByRoleOptions().setName(button).setExact(true))
                .click();
    }

    /** Not by role, which Playwright misspells in the tests' Turkish locale. */
    private static void follow(Page page, String link) {
        loaded(page).locator("a:text-is('" + link + "')").first().click();
    }

    /** Until its scripts have loaded, a page answers a click without them. */
    private static Page loaded(Page page) {
        page.waitForLoadState();
        return page;
    }
}
