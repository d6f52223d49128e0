package dev.perennial.system.customer;

import static dev.perennial.system.story.Plans.gbp;
import static dev.perennial.system.story.Plans.monthly;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.perennial.system.story.Answer;
import dev.perennial.system.story.AtOnce;
import dev.perennial.system.story.Cards;
import dev.perennial.system.story.Json;
import dev.perennial.system.story.Merchant;
import dev.perennial.system.story.Story;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;

class PaymentMethodsTest {
    private static final Json FOR_CUSTOMER = Json.object("saved_for", "customer");

    private final Merchant merchant = Merchant.at("2027-03-01");
    private final String variation = merchant.variation(monthly(gbp(10_00)));
    private final String customer = merchant.customer();
    private final String cards = "/api/customers/" + customer + "/payment-methods";

    private List<Json> listed(String query) {
        return merchant.get(cards + query).ok().list("payment_methods");
    }

    private String unusedCard() {
        var subscription = merchant.subscribe(variation, "customer_id", customer);
        subscription.cancel().expect(204);
        return subscription.paymentMethodId();
    }

    private Answer signUpWith(String card) {
        return merchant.post(
                "/api/subscriptions",
                Json.object("plan_variation_id", variation, "customer_id", customer, "payment_method_id", card));
    }

    @Story
    void onlyACardThatHasPaidIsSaved() {
        var subscription = merchant.signUp(variation, "customer_id", customer);
        subscription.setupOrder().pay(Cards.EXPIRED);
        assertThat(listed("")).isEmpty();

        subscription.setupOrder().pay(Cards.VISA);
        var card = merchant.get(cards + "/" + subscription.paymentMethodId()).ok();
        assertThat(List.of(card.text("type"), card.text("saved_for"), card.text("brand"), card.text("last_four")))
                .containsExactly("card", "merchant", "visa", "5709");
        assertThat(listed("")).containsExactly(card);
        assertThat(merchant.get("/api/customers/" + customer).ok().list("payment_methods"))
                .containsExactly(card);
        merchant.get("/api/customers/" + merchant.customer() + "/payment-methods/" + card.id())
                .expect(404);
    }

    @Story
    void aSubscriptionsCardStaysUntilItIsReplaced() {
        var subscription = merchant.subscribe(variation, "customer_id", customer);
        var old = cards + "/" + subscription.paymentMethodId();
        assertThat(merchant.delete(old).expect(422, "payment_method_in_use").text("message"))
                .contains(subscription.id());
        merchant.patch(old, FOR_CUSTOMER).expect(422, "payment_method_in_use");

        merchant.order(merchant.post(subscription.path() + "/setup-order")
                        .expect(201)
                        .id())
                .pay(Cards.MASTERCARD);
        merchant.delete(old).expect(204);
        merchant.get(old).expect(404);
        assertThat(listed("")).extracting(Json::id).containsExactly(subscription.paymentMethodId());
    }

    @Story
    void aCardStaysWhileItIsBeingCharged() {
        var card = unusedCard();
        merchant.post("/sandbox/payment-methods/" + card + "/outcome", Json.object("latency_ms", 3000))
                .expect(204);
        var order = merchant.signUp(variation, "customer_id", customer).setupOrder();
        var paying = CompletableFuture.supplyAsync(() -> order.payWithSaved(card));
        await().atMost(Duration.ofMinutes(1)).until(() -> !order.payments().isEmpty());
        merchant.delete(cards + "/" + card).expect(422, "payment_method_in_use");
        paying.join().ok();
    }

    @Story
    void savingForTheCustomerIsOneWay() {
        var path = cards + "/" + unusedCard();
        assertThat(merchant.patch(path, Json.object()).ok().text("saved_for")).isEqualTo("merchant");
        assertThat(listed("?only_merchant=true")).hasSize(1);

        var card = merchant.patch(path, FOR_CUSTOMER).ok();
        assertThat(card.text("saved_for")).isEqualTo("customer");
        assertThat(listed("")).containsExactly(card);
        assertThat(listed("?only_merchant=true")).isEmpty();
        merchant.patch(path, Json.object("saved_for", "merchant")).expectInvalid("saved_for");
    }

    @Story
    void ofADeletionAndASignUpAtOnceExactlyOneSucceeds() {
        for (int round = 0; round < 4; round++) {
            var card = unusedCard();
            var statuses = AtOnce.<Integer>run(List.of(
                    () -> merchant.delete(cards + "/" + card).status(),
                    () -> signUpWith(card).status()));
            assertThat(statuses).isIn(List.of(204, 400), List.of(422, 201));
        }
    }
}
