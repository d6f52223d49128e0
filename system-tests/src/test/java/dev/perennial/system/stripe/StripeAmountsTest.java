package dev.perennial.system.stripe;

import static dev.perennial.system.story.Plans.calls;
import static dev.perennial.system.story.Plans.gbp;
import static dev.perennial.system.story.Plans.money;
import static dev.perennial.system.story.Plans.monthly;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.system.story.Json;
import dev.perennial.system.story.Order;
import dev.perennial.system.story.Story;
import java.util.List;

/** Stripe's units, and the sums that it cannot take. */
class StripeAmountsTest {
    private final Account stripe = Account.open();

    @Story
    void kronurAreSentInHundredthsWhenPaidRenewedAndRefunded() {
        var subscription = stripe.subscribe(monthly(money(1_935, "ISK")));
        stripe.merchant().travelTo("2027-02-01");
        subscription.lastOrder().refund(35).expect(201);

        assertThat(stripe.taken()).containsExactly("193500 isk", "193500 isk");
        assertThat(stripe.refunded()).containsExactly(3_500L);
    }

    @Story
    void aCurrencyThatCannotBeConvertedWithCertaintyIsRefused() {
        var merchant = stripe.merchant();
        var body = Json.object(
                "plan_variation_id",
                merchant.variation(monthly(money(5_000, "UGX"))),
                "customer_id",
                merchant.customer());

        merchant.post("/api/subscriptions", body).expect(422, "currency_not_supported");
    }

    @Story
    void theLastDigitOfADinarMovesToTheNextOrderAndIsWrittenOffAtTheEnd() {
        var subscription = stripe.subscribe(monthly(money(5_124, "KWD")).times(3));

        stripe.merchant().travelTo("2027-04-01");

        assertThat(subscription.orders())
                .extracting(Order::lineTotals)
                .containsExactly(
                        List.of(5_124L, -4L), List.of(5_124L, 4L, -8L), List.of(5_124L, 8L, -2L), List.of(2L, -2L));
        assertThat(names(subscription.lastOrder())).containsExactly("Brought forward", "Written off");
        assertThat(stripe.taken()).containsExactly("5120 kwd", "5120 kwd", "5130 kwd");
    }

    @Story
    void aSumUnderTheMinimumWaitsUntilThereIsEnough() {
        var subscription = stripe.subscribe(monthly(gbp(0)).with(calls(1)));
        subscription.use("2027-01-01", 29);
        stripe.merchant().travelTo("2027-02-02");
        assertThat(names(subscription.lastOrder())).contains("Carried forward");
        subscription.use("2027-02-02", 1);

        stripe.merchant().travelTo("2027-03-02");

        assertThat(subscription.bills()).containsExactly("0 completed", "0 completed", "30 completed");
        assertThat(stripe.taken()).containsExactly("30 gbp");
    }

    @Story
    void aSumThatStripeFindsTooSmallAfterConversionMakesNobodyOverdue() {
        stripe.arrange(books -> books.minimum = 40);
        var subscription = stripe.subscribe(monthly(gbp(35)).times(3).trial("P31D"));

        stripe.merchant().travelTo("2027-02-01");
        assertThat(subscription.state()).isEqualTo("active");
        stripe.merchant().travelTo("2027-05-01");

        assertThat(subscription.state()).isEqualTo("finished");
        assertThat(subscription.bills())
                .containsExactly("0 completed", "0 completed", "70 completed", "0 completed", "0 completed");
        assertThat(names(subscription.lastOrder())).containsExactly("Brought forward", "Written off");
        assertThat(stripe.taken()).containsExactly("70 gbp");
    }

    @Story
    void aFirstFeeThatStripeFindsTooSmallSavesTheCardAndIsCarriedForward() {
        stripe.arrange(books -> books.minimum = 40);

        var subscription = stripe.subscribe(monthly(gbp(35)));
        stripe.merchant().travelTo("2027-02-01");

        assertThat(subscription.bills()).containsExactly("0 completed", "70 completed");
        var cards = stripe.merchant().get("/api/customers/" + subscription.customerId() + "/payment-methods");
        assertThat(cards.text()).contains(subscription.paymentMethodId());
        assertThat(stripe.taken()).containsExactly("70 gbp");
    }

    private static List<String> names(Order order) {
        return order.lines().stream().map(line -> line.text("name")).toList();
    }
}
