package dev.perennial.plans.merchant;

import static dev.perennial.plans.Inputs.assertRefused;
import static dev.perennial.plans.Inputs.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.perennial.contracts.merchant.Merchant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StripeReaderTest {
    @ParameterizedTest
    @CsvSource({"SANDBOX, sk_test_sample", "SANDBOX, rk_test_sample", "LIVE, sk_live_sample", "LIVE, rk_live_sample"})
    void sealsBothSecrets(Merchant.Mode mode, String key) {
        assertThat(read(mode, key, "whsec_sample"))
                .isEqualTo(new Merchant.ProviderAccount("stripe", "[" + key + "]", "[whsec_sample]"));
    }

    @ParameterizedTest
    @CsvSource({
        "SANDBOX, sk_live_sample, test key",
        "SANDBOX, pk_test_sample, test key",
        "SANDBOX, sk_test_two words, test key",
        "LIVE, sk_test_sample, live key"
    })
    void refusesAKeyOfAnotherKindWithoutQuotingIt(Merchant.Mode mode, String key, String words) {
        assertRefused(() -> read(mode, key, "whsec_sample"), "secret_key", words);
        assertThatThrownBy(() -> read(mode, key, "whsec_sample")).hasMessageNotContaining(key);
    }

    @Test
    void refusesAKeyInPlaceOfTheWebhookSecret() {
        assertRefused(
                () -> read(Merchant.Mode.SANDBOX, "sk_test_sample", "sk_test_sample"), "webhook_secret", "whsec_");
    }

    private static Merchant.ProviderAccount read(Merchant.Mode mode, String key, String webhookSecret) {
        var body = json("{'secret_key': '" + key + "', 'webhook_secret': '" + webhookSecret + "'}");
        return StripeReader.read(body, mode, secret -> "[" + secret + "]");
    }
}
