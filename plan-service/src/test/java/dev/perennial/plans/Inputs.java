package dev.perennial.plans;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.perennial.contracts.Refusal;
import dev.perennial.platform.web.Field;
import dev.perennial.platform.web.JsonInput;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

public final class Inputs {
    private Inputs() {}

    /** JSON written with single quotes. */
    public static Field json(String text) {
        return JsonInput.parse(text.replace('\'', '"').getBytes(UTF_8));
    }

    public static void assertRefused(ThrowingCallable reading, String field, String words) {
        assertThatThrownBy(reading).isInstanceOfSatisfying(Refusal.class, refusal -> {
            assertThat(refusal.kind()).isEqualTo(Refusal.Kind.INVALID);
            assertThat(refusal.field()).isEqualTo(field);
            assertThat(refusal.getMessage()).contains(words);
        });
    }
}
