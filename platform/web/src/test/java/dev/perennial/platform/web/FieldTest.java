package dev.perennial.platform.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.perennial.contracts.Refusal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FieldTest {
    private static Field value(String json) {
        return body("{\"a\": [{\"b\": " + json + "}]}")
                .get("a")
                .list(1, 1)
                .get(0)
                .get("b");
    }

    private static Field body(String json) {
        return JsonInput.parse(json.getBytes(UTF_8));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            9.99         | a[0].b must be a whole number, with no fraction
            "10"         | a[0].b must be a whole number
            1e999999999  | a[0].b must be at most 100
            1e-999999999 | a[0].b must be a whole number, with no fraction
            -1           | a[0].b must be at least 0
            null         | a[0].b is required
            """)
    void aWholeNumberIsNeverGuessed(String json, String message) {
        assertThatThrownBy(() -> value(json).integer(0, 100))
                .isInstanceOf(Refusal.class)
                .hasMessage(message);
    }

    @Test
    void aQuantityKeepsEveryDigit() {
        var digits = "12345678901234567890.12345678901234567891";

        assertThat(Json.write(value(digits).quantity())).isEqualTo(digits);
        assertThatThrownBy(() -> value(digits + "1").quantity()).hasMessageContaining("20 digits");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2027-01-31T10:00:00Z",
                "2027-01-31T15:30:00+05:30",
                "2027-01-31T10:00Z",
                "2027-01-31T10:00:00.000000999Z"
            })
    void aTimeWithAnyOffsetIsReadInUtcToTheMicrosecond(String text) {
        assertThat(Json.write(value('"' + text + '"').instant())).isEqualTo("\"2027-01-31T10:00:00Z\"");
    }

    @ParameterizedTest
    @CsvSource({
        "2027-01-31T10:00:00,has no offset",
        "2027-01-31,has no offset",
        "2027-02-30T00:00:00Z,must be a date-time",
        "2016-12-31T23:59:60Z,must be a date-time",
        "'',must be a date-time",
        "9999-01-01T00:00:00Z,1970 to 8999"
    })
    void anyOtherTimeIsRefusedWithItsCause(String text, String cause) {
        assertThatThrownBy(() -> value('"' + text + '"').instant())
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"[]", "{", "{} {}", "{\"a\": 1, \"a\": 2}", "{\"a\": 1e99999999999}", "null"})
    void aBodyMustBeOneObject(String json) {
        assertThatThrownBy(() -> body(json)).isInstanceOf(Refusal.class).hasMessageStartingWith("body ");
    }

    @Test
    void aFingerprintFollowsMeaningAndNotSpelling() {
        var fingerprint = body("{\"a\": 100, \"b\": [\"x\"]}").fingerprint();

        assertThat(body("{ \"b\":[\"\\u0078\"],\"a\":1.0e2 }").fingerprint()).isEqualTo(fingerprint);
        assertThat(body("{\"a\": \"100\", \"b\": [\"x\"]}").fingerprint()).isNotEqualTo(fingerprint);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "http://localhost/a",
                "https://a.LOCALHOST./",
                "http://127.0.0.1",
                "http://2130706433",
                "http://0x7f000001",
                "http://[::1]/",
                "ftp://example.com",
                "https://example.com/a b",
                "https://example.com/é",
                "https:///a"
            })
    void aRedirectNeedsANamedHost(String url) {
        assertThatThrownBy(() -> WebUrl.named(Field.ofText("url", url)))
                .isInstanceOf(Refusal.class)
                .hasMessageStartingWith("url must");
    }
}
