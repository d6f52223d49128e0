package dev.perennial.launcher.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.perennial.launcher.support.Amounts;
import dev.perennial.launcher.support.Json;
import java.io.UncheckedIOException;
import java.util.Locale;

/** An event on one line: when, what, about which subscription or plan, and its most telling detail. */
final class EventLine {
    private EventLine() {}

    static String of(String cloudEvent) {
        JsonNode event;
        try {
            event = Json.parse(cloudEvent);
        } catch (UncheckedIOException notJson) {
            return "(a message that is not JSON)";
        }
        String line = String.format(
                Locale.ROOT,
                "%-20s  %-26s  %s  %s",
                event.path("time").asText().replaceFirst("\\.\\d+", ""),
                event.path("type").asText(),
                event.path("subject").asText(),
                detail(event.path("data")));
        // A name typed by a user must not be able to steer the terminal.
        return line.replaceAll("\\p{Cc}", " ").stripTrailing();
    }

    private static String detail(JsonNode data) {
        JsonNode order = data.path("order");
        if (order.isObject()) {
            return Amounts.display(order.path("total")) + " "
                    + order.path("decline_reason").asText("");
        }
        if (data.has("number")) {
            return "cycle " + data.path("number").asText();
        }
        return data.path(data.has("name") ? "name" : "state").asText();
    }
}
