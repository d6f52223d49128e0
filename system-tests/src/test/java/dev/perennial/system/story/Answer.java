package dev.perennial.system.story;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpHeaders;
import java.util.Optional;

/** What came back for a request, which {@code request} names in failure messages. */
public record Answer(String request, int status, HttpHeaders headers, String text) {
    /** The body; an empty object if there is none. */
    public Json json() {
        return text.isEmpty() ? Json.object() : Json.parse(text);
    }

    public Optional<String> header(String name) {
        return headers.firstValue(name);
    }

    /** The body of an answer that must be a success. */
    public Json ok() {
        assertThat(status).as("%s", this).isBetween(200, 299);
        return json();
    }

    public Json expect(int expectedStatus) {
        assertThat(status).as("%s", this).isEqualTo(expectedStatus);
        return json();
    }

    public Json expect(int expectedStatus, String code) {
        var error = expect(expectedStatus);
        assertThat(error.text("code")).as("%s", this).isEqualTo(code);
        return error;
    }

    /** Expects a 400 whose message holds each of these words, such as the name of a field. */
    public void expectInvalid(String... words) {
        assertThat(expect(400).text("message")).as("%s", this).contains(words);
    }

    @Override
    public String toString() {
        return request + " -> " + status + " " + text.substring(0, Math.min(text.length(), 1500));
    }
}
