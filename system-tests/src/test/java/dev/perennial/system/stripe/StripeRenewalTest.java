package dev.perennial.system.stripe;

import static dev.perennial.system.story.Plans.gbp;
import static dev.perennial.system.story.Plans.monthly;
import static dev.perennial.system.stripe.Account.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.launcher.stack.Service;
import dev.perennial.system.stack.SharedStack;
import dev.perennial.system.story.Story;
import dev.perennial.system.story.Subscription;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.UUID;

/** Renewals and refunds, with Stripe declining, failing and forgetting. */
class StripeRenewalTest {
    private final Account stripe = Account.open();
    private final Subscription subscription = stripe.subscribe(monthly(gbp(10_00)));

    @Story
    void aRenewalIsChargedToTheSavedCard() {
        renew();

        assertRenewedOnce();
    }

    @Story
    void aDeclineMakesItOverdueUntilARetrySucceeds() {
        stripe.arrange(books -> books.declineCode = "insufficient_funds");
        renew();
        assertDeclined("insufficient_funds");

        stripe.arrange(books -> books.declineCode = null);
        stripe.merchant().travelTo("2027-02-02");

        assertRenewedOnce();
    }

    @Story
    void aBankThatWantsAuthenticationSendsTheCustomerToTheCheckout() {
        stripe.arrange(books -> books.declineCode = "authentication_required");
        renew();
        assertDeclined("3ds_challenge_abandoned");
        assertThat(stripe.visit(subscription.lastOrder().checkoutUrl()).text())
                .contains("Your bank wants you to confirm");

        stripe.pay(subscription.lastOrder());

        assertRenewedOnce();
    }

    @Story
    void aReplyLostAfterTheChargeIsLookedUpThoughTheKeyIsForgotten() {
        stripe.loseReplyTo("POST .*/confirm");
        renew();
        assertThat(stripe.taken()).hasSize(2);
        assertUndecided();

        stripe.mendADayLater();

        assertRenewedOnce();
        assertThat(stripe.all("payment_intent")).hasSize(2);
    }

    @Story
    void anIntentWhoseIdWasNeverHeardIsNeverConfirmed() {
        stripe.loseReplyTo("POST /v1/payment_intents");
        renew();
        assertUndecided();

        stripe.mendADayLater();

        assertRenewedOnce();
        assertThat(stripe.statuses("payment_intent"))
                .containsExactly("succeeded", "requires_confirmation", "succeeded");
    }

    @Story
    void rateLimitingIsWaitedOut() {
        outlast("/v1/", 429);
    }

    @Story
    void aServerErrorThatStripeWouldReplayIsGotPast() {
        outlast("/confirm", 500);
    }

    @Story
    void aRefusedKeyWaitsForTheOperatorAndIsNotLogged() throws IOException {
        var revoked = "sk_test_" + UUID.randomUUID();
        stripe.giveKey(revoked);
        renew();
        assertUndecided();
        assertThat(Files.readString(SharedStack.get().logFile(Service.SUBSCRIPTIONS)))
                .contains("Stripe answered 401")
                .doesNotContain(revoked);

        stripe.giveCredentials();

        assertRenewedOnce();
    }

    @Story
    void aCardRemovedAtStripeIsDeclined() {
        stripe.arrange(books -> books.change(books.all("payment_method").get(0), "customer", null));

        renew();

        assertDeclined("invalid_card");
    }

    @Story
    void aCardRemovedBeforeItsIntentIsConfirmedCancelsTheIntent() {
        stripe.fail("/confirm", 429);
        renew();

        stripe.arrange(books -> books.change(books.all("payment_method").get(0), "customer", null));
        stripe.mend();

        eventually(() -> assertDeclined("invalid_card"));
        assertThat(stripe.statuses("payment_intent")).containsExactly("succeeded", "canceled");
    }

    @Story
    void aCustomerDeletedAtStripeIsDeclinedAndCanPayAfresh() {
        stripe.arrange(books -> books.delete(books.all("customer").get(0)));
        renew();
        assertDeclined("invalid_card");

        stripe.pay(subscription.lastOrder());

        assertRenewedOnce();
    }

    @Story
    void aSumAboveWhatStripeTakesIsDeclined() {
        stripe.arrange(books -> books.maximum = 9_99);

        renew();

        assertDeclined("invalid_amount");
        assertThat(stripe.pressPay(subscription.lastOrder()).text()).contains("cannot be paid by card");
    }

    @Story
    void refundsGoThroughInParts() {
        var order = subscription.setupOrder();

        assertThat(order.refund(3_00).expect(201).text("state")).isEqualTo("completed");
        order.refund(3_00).expect(201);

        assertThat(stripe.refunded()).containsExactly(3_00L, 3_00L);
    }

    @Story
    void aRefundWhoseReplyIsLostIsMadeOnceThoughTheKeyIsForgotten() {
        stripe.loseReplyTo("POST /v1/refunds");
        var refund = subscription.setupOrder().refund(3_00).expect(201);
        assertThat(refund.text("state")).isEqualTo("processing");

        stripe.mendADayLater();

        eventually(
                () -> assertThat(stripe.merchant().order(refund.id()).state()).isEqualTo("completed"));
        assertThat(stripe.refunded()).containsExactly(3_00L);
    }

    @Story
    void aPendingRefundThatFailsCanBeMadeAgain() {
        stripe.arrange(books -> books.refundStatus = "pending");
        var refund = subscription.setupOrder().refund(10_00).expect(201);
        assertThat(refund.text("state")).isEqualTo("processing");

        stripe.arrange(books -> {
            books.change(books.all("refund").get(0), "status", "failed");
            books.refundStatus = "succeeded";
        });

        eventually(
                () -> assertThat(stripe.merchant().order(refund.id()).state()).isEqualTo("failed"));
        subscription.setupOrder().refund(10_00).expect(201);
        assertThat(stripe.refunded()).containsExactly(10_00L);
    }

    @Story
    void aPaymentRefundedInStripesDashboardIsNotRefundedAgain() {
        var intent =
                Map.of("payment_intent", stripe.all("payment_intent").get(0).id());
        stripe.answer(new StandIn.Request("POST /v1/refunds", intent, null));

        assertThat(subscription.setupOrder().refund(3_00).expect(201).text("state"))
                .isEqualTo("failed");
        assertThat(stripe.refunded()).containsExactly(10_00L);
    }

    private void renew() {
        stripe.merchant().travelTo("2027-02-01");
    }

    private void outlast(String route, int status) {
        stripe.fail(route, status);
        renew();
        assertUndecided();
        stripe.mend();
        assertRenewedOnce();
    }

    private void assertUndecided() {
        assertThat(subscription.state()).isEqualTo("active");
        assertThat(subscription.lastOrder().payments())
                .extracting(payment -> payment.text("state"))
                .containsExactly("pending");
    }

    private void assertDeclined(String reason) {
        assertThat(subscription.state()).isEqualTo("overdue");
        assertThat(subscription.lastOrder().payments())
                .extracting(payment -> payment.text("decline_reason"))
                .containsExactly(reason);
        assertThat(stripe.taken()).containsExactly("1000 gbp");
    }

    private void assertRenewedOnce() {
        eventually(() -> assertThat(subscription.bills()).containsExactly("1000 completed", "1000 completed"));
        assertThat(subscription.state()).isEqualTo("active");
        assertThat(stripe.taken()).containsExactly("1000 gbp", "1000 gbp");
    }
}
