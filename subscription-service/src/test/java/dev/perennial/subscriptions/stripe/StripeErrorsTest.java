package dev.perennial.subscriptions.stripe;

import static org.assertj.core.api.Assertions.assertThat;

import com.stripe.exception.AuthenticationException;
import com.stripe.exception.InvalidRequestException;
import com.stripe.exception.RateLimitException;
import com.stripe.model.StripeError;
import dev.perennial.subscriptions.payment.DeclineReasons;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StripeErrorsTest {
    @ParameterizedTest
    @CsvSource({
        "card_declined, insufficient_funds, insufficient_funds",
        "card_declined, do_not_honor, do_not_honour",
        "card_declined, a_code_added_later, do_not_honour",
        "card_declined, stolen_card, pick_up_card",
        "card_declined, fraudulent, suspected_fraud",
        "card_declined, card_velocity_exceeded, withdrawal_limit_exceeded",
        "card_declined, currency_not_supported, transaction_not_allowed_for_cardholder",
        "card_declined, authentication_required, 3ds_challenge_abandoned",
        "authentication_required, , 3ds_challenge_abandoned",
        "expired_card, , expired_card",
        "incorrect_cvc, , invalid_cvv",
        "processing_error, , technical_error"
    })
    void aDeclineGetsOneOfTheApisReasons(String code, @Nullable String declineCode, String reason) {
        var error = new StripeError();
        error.setCode(code);
        error.setDeclineCode(declineCode);

        assertThat(StripeErrors.declineReason(error)).isEqualTo(reason).isIn(DeclineReasons.ALL);
    }

    @Test
    void anAccountThatCannotChargeIsTheOperatorsProblemAndNoDecline() {
        var failure = new InvalidRequestException("Not activated", null, null, "testmode_charges_only", 400, null);

        assertThat(StripeErrors.refusal(failure)).isEmpty();
        assertThat(StripeErrors.operators(failure)).isTrue();
    }

    @Test
    void rateLimitingIsNeither() {
        var failure = new RateLimitException("Slow down", null, null, "rate_limit", 429, null);

        assertThat(StripeErrors.refusal(failure)).isEmpty();
        assertThat(StripeErrors.operators(failure)).isFalse();
    }

    @Test
    void whatStripeQuotesOfAKeyIsNotPassedOn() {
        var failure = new AuthenticationException("Bad key: sk_live_****wxyz", null, null, 401);

        assertThat(StripeErrors.describe(failure)).contains("401").doesNotContain("wxyz");
    }
}
