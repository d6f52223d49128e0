package dev.perennial.gateway.form;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;

/**
 * A control of a form, ready to draw.
 *
 * @param type an input's type, or {@code select}, {@code decimal} for a numeric keyboard, or {@code copy} for a result
 */
public record Control(
        String type, String name, String label, String value, String hint, String problem, List<Option> options) {
    public record Option(String value, String label, String hint, boolean chosen) {
        public Option(String value, String label, String hint) {
            this(value, label, hint, false);
        }

        public Option(String value, String label) {
            this(value, label, "");
        }
    }

    public static Control of(String type, String name, String label) {
        return new Control(type, name, label, "", "", "", List.of());
    }

    public static Control text(String name, String label) {
        return of("text", name, label);
    }

    public static Control select(String name, String label, List<Option> options) {
        return new Control("select", name, label, "", "", "", options);
    }

    /** The first is chosen to begin with. */
    public static Control radios(String name, String label, List<Option> options) {
        return new Control("radio", name, label, "", "", "", options)
                .holding(options.get(0).value());
    }

    public static Control checkboxes(String name, String label, List<Option> options) {
        return new Control("checkbox", name, label, "", "", "", options);
    }

    public static Control moment(String name, String label, Instant initial) {
        var minute = LocalDateTime.ofInstant(initial, ZoneOffset.UTC).truncatedTo(ChronoUnit.MINUTES);
        return of("datetime-local", name, label + " (UTC)").holding(minute.toString());
    }

    public Control hinting(String text) {
        return new Control(type, name, label, value, text, problem, options);
    }

    public Control faulted(String text) {
        return new Control(type, name, label, value, hint, text, options);
    }

    public Control holding(String text) {
        return holdingAll(List.of(text));
    }

    public Control holdingAll(List<String> values) {
        var marked = options.stream()
                .map(option ->
                        new Option(option.value(), option.label(), option.hint(), values.contains(option.value())))
                .toList();
        return new Control(type, name, label, values.isEmpty() ? "" : values.get(0), hint, problem, marked);
    }
}
