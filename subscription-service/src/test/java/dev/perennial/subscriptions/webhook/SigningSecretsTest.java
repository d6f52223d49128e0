package dev.perennial.subscriptions.webhook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.perennial.contracts.Refusal;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class SigningSecretsTest {
    private static final Instant NOW = Instant.parse("2027-01-01T00:00:00Z");
    private static final Duration HOUR = Duration.ofHours(1);

    private static String signedBy(Instant at, String... secrets) {
        return String.join(
                ",",
                Arrays.stream(secrets)
                        .map(secret -> SigningSecrets.only(secret).sign("{}", at))
                        .toList());
    }

    @Test
    void signsTheSampleInRevolutsDocumentation() {
        var body =
                "{\"event\": \"ORDER_COMPLETED\",\"order_id\": \"9fc01989-3f61-4484-a5d9-ffe768531be9\",\"merchant_order_ext_ref\": \"Test #3928\"}";
        assertThat(SigningSecrets.only("wsk_r59a4HfWVAKycbCaNO1RvgCJec02gRd8")
                        .sign(body, Instant.ofEpochMilli(1683650202360L)))
                .isEqualTo("v1=281b1f1aebe9357b7b128fd6a3aae0fe202c901add4ce75e6d038e498871d7fd");
    }

    @Test
    void eachEarlierSecretSignsUntilItsOwnExpiry() {
        var secrets =
                SigningSecrets.only("a").rotate("b", HOUR.multipliedBy(2), NOW).rotate("c", HOUR, NOW);
        var first = NOW.plus(HOUR);
        var second = first.plus(HOUR);
        assertThat(secrets.sign("{}", first.minusMillis(1))).isEqualTo(signedBy(first.minusMillis(1), "c", "b", "a"));
        assertThat(secrets.sign("{}", first)).isEqualTo(signedBy(first, "c", "a"));
        assertThat(secrets.sign("{}", second)).isEqualTo(signedBy(second, "c"));
    }

    @Test
    void atMostTenSecretsAreValidAtOnce() {
        var secrets = SigningSecrets.only("0");
        for (int count = 1; count < 10; count++) {
            secrets = secrets.rotate("secret " + count, HOUR, NOW);
        }
        var full = secrets;
        assertThatThrownBy(() -> full.rotate("next", HOUR, NOW)).isInstanceOf(Refusal.class);
        assertThat(full.rotate("next", HOUR, NOW.plus(HOUR)).retiring()).hasSize(1);
    }
}
