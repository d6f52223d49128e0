package dev.perennial.contracts.time;

import dev.perennial.contracts.Refusal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** How long a phase's cycles last, with the ISO 8601 text that the merchant wrote. */
public record CycleDuration(String text, Span span) {
    private static final Duration SHORTEST = Duration.ofHours(1);
    // Ten years hold 3,653 days at most.
    private static final Duration LONGEST = Duration.ofDays(3653);

    public static CycleDuration of(String text) {
        return parse("cycle_duration", text);
    }

    public static CycleDuration parse(String field, String text) {
        var span = Span.parse(text)
                .orElseThrow(
                        () -> Refusal.invalid(field, "must be an ISO 8601 duration such as P1M, P1W, P1M15D or PT2H"));
        if (span.approximately().compareTo(SHORTEST) < 0) {
            var hint = text.matches("PT\\d+M") ? "; " + text + " is in minutes, and a month is P1M" : "";
            throw Refusal.invalid(field, "must be at least PT1H" + hint);
        }
        if (span.approximately().compareTo(LONGEST) > 0 || (span.months() == 120 && !span.onlyMonths())) {
            throw Refusal.invalid(field, "must be at most P10Y");
        }
        return new CycleDuration(text, span);
    }

    /** For people, to follow "every": "month", "2 weeks", "1 month 15 days". */
    public String display() {
        var parts = new ArrayList<String>();
        boolean years = span.months() % 12 == 0;
        boolean weeks = span.days() % 7 == 0;
        count(parts, years ? span.months() / 12 : span.months(), years ? "year" : "month");
        count(parts, weeks ? span.days() / 7 : span.days(), weeks ? "week" : "day");
        count(parts, span.time().toHours(), "hour");
        count(parts, span.time().toMinutesPart(), "minute");
        count(parts, span.time().toSecondsPart(), "second");
        var words = String.join(" ", parts);
        return parts.size() == 1 && words.startsWith("1 ") ? words.substring(2) : words;
    }

    private static void count(List<String> parts, long number, String unit) {
        if (number > 0) {
            parts.add(number + " " + unit + (number == 1 ? "" : "s"));
        }
    }

    @Override
    public String toString() {
        return text;
    }
}
