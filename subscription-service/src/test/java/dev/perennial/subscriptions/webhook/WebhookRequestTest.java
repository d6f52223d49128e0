package dev.perennial.subscriptions.webhook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.perennial.platform.web.Field;
import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WebhookRequestTest {
    @ParameterizedTest
    @ValueSource(
            strings = {"http://localhost/hook", "http://127.0.0.1:8080/hook", "https://[::1]/hook", "http://2130706433/"
            })
    void localhostAndAddressesNeedTheSetting(String url) {
        var field = Field.ofText("url", url);
        assertThatThrownBy(() -> new WebhookRequest(false).url(field)).hasMessageContaining("url must name a host");
        assertThat(new WebhookRequest(true).url(field)).isEqualTo(url);
    }

    @ParameterizedTest
    @ValueSource(strings = {"P7D", "P1W", "PT168H", "P6DT24H"})
    void anOverlapMayLastSevenDays(String period) {
        assertThat(WebhookRequest.overlap(Field.ofText("expiration_period", period)))
                .isEqualTo(Duration.ofDays(7));
    }

    @ParameterizedTest
    @ValueSource(strings = {"P7DT1S", "P1M", "-PT1H", "P999999999W", "soon"})
    void otherOverlapsAreRefused(String period) {
        assertThatThrownBy(() -> WebhookRequest.overlap(Field.ofText("expiration_period", period)))
                .hasMessageContaining("expiration_period must be");
    }
}
