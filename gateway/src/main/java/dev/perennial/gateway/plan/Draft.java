package dev.perennial.gateway.plan;

import static java.util.Comparator.comparing;

import dev.perennial.gateway.api.ItemBody;
import dev.perennial.gateway.form.Control;
import dev.perennial.gateway.form.Form;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A part of the plan form as it was typed: the plan holds variations, which hold phases, then items, then tiers. A field
 * is named by its place, so "0.1.name" is a field of the second phase of the first variation.
 */
public final class Draft {
    private static final int TIER = 4;
    private static final int MOST_PARTS = 100;
    private static final Pattern EDIT = Pattern.compile("(add|add-usage|remove) ((?:\\d{1,2}\\.){0,4})");
    private static final Pattern NAME = Pattern.compile("((?:\\d{1,2}\\.){0,4})([a-z]+)");
    private static final Map<String, List<Control.Option>> CHOICES = Map.of(
            "period", options("M", "Months", "Y", "Years", "W", "Weeks", "D", "Days", "H", "Hours"),
            "aggregation", options("sum", "Sum of records", "max", "Highest record", "latest", "Latest record"));

    private final @Nullable Draft parent;
    private final Map<String, String> values = new HashMap<>();
    private final Map<String, String> problems = new HashMap<>();
    private final List<Draft> parts = new ArrayList<>();

    private Draft(@Nullable Draft parent) {
        this.parent = parent;
    }

    static Draft blank() {
        var plan = new Draft(null);
        plan.add(false);
        return plan;
    }

    static Draft from(Form form) {
        var plan = new Draft(null);
        // In order of place, so that a part is met only after those before it.
        form.fields().keySet().stream()
                .map(NAME::matcher)
                .filter(Matcher::matches)
                .sorted(comparing(name -> place(name.group(1)), Arrays::compare))
                .forEach(name -> plan.at(name.group(1), true)
                        .ifPresent(part -> part.values.put(name.group(2), form.text(name.group()))));
        plan.fillGaps();
        return plan;
    }

    /** Carries out a button such as "add 0.1." or "remove 0.1.2."; any other changes nothing. */
    void edit(String button) {
        var edit = EDIT.matcher(button);
        if (edit.matches()) {
            at(edit.group(2), false).ifPresent(part -> {
                if (edit.group(1).equals("remove")) {
                    Optional.ofNullable(part.parent).ifPresent(parent -> parent.parts.remove(part));
                } else if (part.depth() < TIER && part.parts.size() < MOST_PARTS) {
                    part.add(edit.group(1).equals("add-usage"));
                }
            });
            fillGaps();
        }
    }

    private void add(boolean usage) {
        var part = new Draft(this);
        part.values.putAll(
                switch (part.depth()) {
                    case 1 ->
                        Map.of(
                                "currency",
                                parts.isEmpty() ? "GBP" : parts.get(0).value("currency"));
                    case 2 -> Map.of("every", "1", "period", "M");
                    case 3 ->
                        usage
                                ? Map.of("type", ItemBody.USAGE, "sample", "1000")
                                : Map.of("type", ItemBody.FLAT, "quantity", "1");
                    default -> Map.of();
                });
        parts.add(part);
        part.fillGaps();
    }

    /** A plan needs a variation, a variation a phase, and a usage item a price. */
    private void fillGaps() {
        if (parts.isEmpty() && (depth() < 2 || (depth() == 3 && usage()))) {
            add(false);
        }
        parts.forEach(Draft::fillGaps);
    }

    private Optional<Draft> at(String path, boolean creating) {
        var part = this;
        for (int index : place(path)) {
            if (creating && index == part.parts.size()) {
                part.parts.add(new Draft(part));
            }
            if (index >= part.parts.size()) {
                return Optional.empty();
            }
            part = part.parts.get(index);
        }
        return Optional.of(part);
    }

    private static int[] place(String path) {
        return Stream.of(path.split("\\.", -1))
                .filter(index -> !index.isEmpty())
                .mapToInt(Integer::parseInt)
                .toArray();
    }

    private static List<Control.Option> options(String... valuesAndLabels) {
        return IntStream.range(0, valuesAndLabels.length / 2)
                .mapToObj(i -> new Control.Option(valuesAndLabels[2 * i], valuesAndLabels[2 * i + 1]))
                .toList();
    }

    private int depth() {
        return parent == null ? 0 : parent.depth() + 1;
    }

    String value(String key) {
        return values.getOrDefault(key, "");
    }

    void mark(String key, String problem) {
        problems.put(key, problem);
    }

    public List<Draft> parts() {
        return parts;
    }

    public String path() {
        return parent == null ? "" : parent.path() + parent.parts.indexOf(this) + ".";
    }

    public boolean usage() {
        return value("type").equals(ItemBody.USAGE);
    }

    /** Such a phase's fee is the sum of those items, so it has none of its own. */
    public boolean hasFlatItems() {
        return parts.stream().anyMatch(item -> !item.usage());
    }

    public Control text(String key, String label) {
        return control(Control.text(path() + key, label), key);
    }

    public Control number(String key, String label) {
        return control(Control.of("decimal", path() + key, label), key);
    }

    public Control choice(String key, String label) {
        return control(Control.select(path() + key, label, CHOICES.getOrDefault(key, List.of())), key);
    }

    private Control control(Control control, String key) {
        return control.holding(value(key)).faulted(problems.getOrDefault(key, ""));
    }
}
