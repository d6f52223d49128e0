package dev.perennial.launcher.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class EventLineTest {
    private static String line(String type, String data) {
        return EventLine.of("{\"type\":\"" + type
                + "\",\"subject\":\"s1\",\"time\":\"2027-01-31T10:00:00.123456Z\",\"data\":" + data + "}");
    }

    @Test
    void anOrderShowsItsAmountInTheCurrencysOwnDecimals() {
        String order =
                "{\"order\":{\"total\":{\"amount\":1234567,\"currency\":\"KWD\"},\"decline_reason\":\"expired_card\"}}";

        assertThat(line("order.declined", order))
                .isEqualToNormalizingWhitespace("2027-01-31T10:00:00Z order.declined s1 KWD 1,234.567 expired_card");
    }

    @Test
    void aNameCannotSteerTheTerminal() {
        assertThat(line("plan.created", "{\"name\":\"a\\u001b[2Jb\\nc\"}")).endsWith("a [2Jb c");
    }

    @Test
    void aMessageThatIsNotJsonDoesNotEndTheWatch() {
        assertThat(EventLine.of("{oops")).contains("not JSON");
    }
}
