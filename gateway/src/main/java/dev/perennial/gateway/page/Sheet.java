package dev.perennial.gateway.page;

import dev.perennial.gateway.form.Control;
import dev.perennial.gateway.form.Form;
import java.util.List;

/**
 * A small form that says what it will do before it is confirmed. With nothing to confirm, it shows a result or an error.
 *
 * @param back where to go instead
 */
public record Sheet(
        String title,
        String back,
        List<String> effects,
        List<Control> controls,
        String confirm,
        boolean destructive,
        String problem) {
    public static Sheet titled(String title, String back) {
        return new Sheet(title, back, List.of(), List.of(), "", false, "");
    }

    public Sheet saying(String... sentences) {
        return new Sheet(title, back, List.of(sentences), controls, confirm, destructive, problem);
    }

    public Sheet asking(Control... fields) {
        return new Sheet(title, back, effects, List.of(fields), confirm, destructive, problem);
    }

    public Sheet confirmedBy(String button) {
        return new Sheet(title, back, effects, controls, button, false, problem);
    }

    public Sheet warnedBy(String button) {
        return new Sheet(title, back, effects, controls, button, true, problem);
    }

    /** The same sheet again, with what was typed and why it was not taken. */
    Sheet refused(Form typed, String reason) {
        var filled = controls.stream()
                .map(control -> control.holdingAll(typed.all(control.name())))
                .toList();
        return new Sheet(title, back, effects, filled, confirm, destructive, reason);
    }

    public Outcome shownIn(Frame frame) {
        return Outcome.show(Templates.sheet(frame, this));
    }
}
