package dev.perennial.contracts.time;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A length of calendar time. Months, days and exact time are kept apart, as none converts to another. */
public record Span(long months, long days, Duration time) {
    public static final Span ZERO = new Span(0, 0, Duration.ZERO);

    private static final Pattern ISO =
            Pattern.compile("P(?=.)(?:(\\d{1,9})Y)?(?:(\\d{1,9})M)?(?:(\\d{1,9})W)?(?:(\\d{1,9})D)?"
                    + "(T(?=.)(?:\\d{1,9}H)?(?:\\d{1,9}M)?(?:\\d{1,12}(?:[.,]\\d{1,6})?S)?)?");

    /** Reads an ISO 8601 duration with no sign, such as P1M15D or PT2H. */
    public static Optional<Span> parse(String text) {
        var parts = ISO.matcher(text);
        if (!parts.matches()) {
            return Optional.empty();
        }
        var time = parts.group(5) == null ? Duration.ZERO : Duration.parse("P" + parts.group(5));
        return Optional.of(
                new Span(12 * number(parts, 1) + number(parts, 2), 7 * number(parts, 3) + number(parts, 4), time));
    }

    private static long number(Matcher parts, int group) {
        return parts.group(group) == null ? 0 : Long.parseLong(parts.group(group));
    }

    public Span plus(Span other) {
        return new Span(months + other.months, days + other.days, time.plus(other.time));
    }

    /** Adds the months in one step, clamping the day to the month's length, then the days and the time. */
    public Instant after(Instant start) {
        return start.atOffset(ZoneOffset.UTC)
                .plusMonths(months)
                .plusDays(days)
                .plus(time)
                .toInstant();
    }

    public boolean onlyMonths() {
        return days == 0 && time.isZero();
    }

    /** The length with a month counted as a twelfth of an average year. */
    public Duration approximately() {
        return ChronoUnit.MONTHS
                .getDuration()
                .multipliedBy(months)
                .plusDays(days)
                .plus(time);
    }

    /** Whether both always end at the same instant, as P1D and PT24H do. */
    public boolean lastsAsLongAs(Span other) {
        return months == other.months && time.plusDays(days).equals(other.time.plusDays(other.days));
    }
}
