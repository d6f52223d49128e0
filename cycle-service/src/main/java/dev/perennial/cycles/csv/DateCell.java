package dev.perennial.cycles.csv;

import dev.perennial.contracts.Refusal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A date and time as a spreadsheet writes it, and what had to be assumed to read it. */
record DateCell(Instant value, Set<Assumption> assumptions) {
    enum Assumption {
        UTC("Times with no offset were read as UTC."),
        MIDNIGHT("Dates with no time were read as 00:00 UTC."),
        DAY_FIRST("Dates with points, such as 02.03.2027, were read as day.month.year.");

        final String note;

        Assumption(String note) {
            this.note = note;
        }
    }

    private static final Pattern DATE_TIME = Pattern.compile(
            "(?<first>\\d{1,4}|[a-z]{3,9})(?<mark>[-/.\\h])\\h?(?<second>\\d{1,2}|[a-z]{3,9}),?[-/.\\h]\\h?(?<third>\\d{1,4})"
                    + "(?:(?:T|,?\\h{1,3})(?<hour>\\d{1,2}):(?<minute>\\d{2})(?::(?<seconds>\\d{2})(?:[.,](?<fraction>\\d{1,9}))?)?"
                    + "(?:\\h?(?<half>[ap])m)?\\h?(?<zone>Z|UTC|GMT)?(?<offset>[+-]\\d{2}(?::?\\d{2})?)?)?",
            Pattern.CASE_INSENSITIVE);

    static DateCell read(String field, String cell) {
        var parts = DATE_TIME.matcher(cell);
        if (!parts.matches()) {
            throw unreadable(field, cell);
        }
        var assumptions = EnumSet.noneOf(Assumption.class);
        if (parts.group("zone") == null && parts.group("offset") == null) {
            assumptions.add(parts.group("hour") == null ? Assumption.MIDNIGHT : Assumption.UTC);
        }
        try {
            var offset = parts.group("offset") == null ? ZoneOffset.UTC : ZoneOffset.of(parts.group("offset"));
            var value = date(field, parts, assumptions).atTime(time(parts)).toInstant(offset);
            return new DateCell(value.truncatedTo(ChronoUnit.MICROS), assumptions);
        } catch (DateTimeException | NumberFormatException noSuchDate) {
            throw unreadable(field, cell);
        }
    }

    private static LocalDate date(String field, Matcher parts, Set<Assumption> assumptions) {
        var first = parts.group("first");
        var second = parts.group("second");
        int third = Integer.parseInt(parts.group("third"));
        if (first.length() == 4 && !named(first)) {
            return LocalDate.of(Integer.parseInt(first), month(second), third);
        }
        if (parts.group("third").length() < 4) {
            throw ambiguous(field, parts, "its year could be any of its parts");
        }
        boolean dayFirst;
        if (named(first) || named(second)) {
            dayFirst = named(second);
        } else if (parts.group("mark").equals(".")) {
            assumptions.add(Assumption.DAY_FIRST);
            dayFirst = true;
        } else {
            dayFirst = Integer.parseInt(first) > 12;
            if (!dayFirst && Integer.parseInt(second) <= 12 && Integer.parseInt(first) != Integer.parseInt(second)) {
                throw ambiguous(field, parts, "the day or the month could come first");
            }
        }
        return LocalDate.of(third, month(dayFirst ? second : first), Integer.parseInt(dayFirst ? first : second));
    }

    private static LocalTime time(Matcher parts) {
        if (parts.group("hour") == null) {
            return LocalTime.MIDNIGHT;
        }
        int hour = Integer.parseInt(parts.group("hour"));
        if (parts.group("half") != null) {
            hour = ChronoField.CLOCK_HOUR_OF_AMPM.checkValidIntValue(hour) % 12
                    + (parts.group("half").equalsIgnoreCase("p") ? 12 : 0);
        }
        int seconds = parts.group("seconds") == null ? 0 : Integer.parseInt(parts.group("seconds"));
        int nanos = parts.group("fraction") == null
                ? 0
                : Integer.parseInt((parts.group("fraction") + "00000000").substring(0, 9));
        return LocalTime.of(hour, Integer.parseInt(parts.group("minute")), seconds, nanos);
    }

    private static boolean named(String part) {
        return Character.isLetter(part.charAt(0));
    }

    private static Month month(String part) {
        if (!named(part)) {
            return Month.of(Integer.parseInt(part));
        }
        return Stream.of(Month.values())
                .filter(month -> month.name().startsWith(part.toUpperCase(Locale.ROOT)))
                .findFirst()
                .orElseThrow(() -> new DateTimeException("No month is called " + part));
    }

    private static Refusal ambiguous(String field, Matcher parts, String why) {
        return Refusal.invalid(
                field,
                Cells.quoted(parts.group()) + " is ambiguous, as " + why
                        + "; write it as year-month-day, such as 2027-03-02 10:00");
    }

    private static Refusal unreadable(String field, String cell) {
        return Refusal.invalid(
                field,
                Cells.quoted(cell) + " must be a date and time such as 2027-03-02T10:00:00Z or 2027-03-02 10:00");
    }
}
