package dev.perennial.contracts.time;

import dev.perennial.contracts.Refusal;
import java.time.Duration;
import java.time.Instant;
import java.util.regex.Pattern;

/** The length of a trial in whole days; none at 0. */
public record TrialDuration(int days) {
    private static final int LONGEST = 3650;
    private static final Pattern DAYS = Pattern.compile("P(\\d{1,9})D");

    public static TrialDuration parse(String field, String text) {
        var parts = DAYS.matcher(text);
        if (!parts.matches() || Integer.parseInt(parts.group(1)) > LONGEST) {
            throw Refusal.invalid(field, "must be a number of days from P0D to P" + LONGEST + "D, such as P14D");
        }
        return new TrialDuration(Integer.parseInt(parts.group(1)));
    }

    public Instant after(Instant start) {
        return start.plus(Duration.ofDays(days));
    }

    @Override
    public String toString() {
        return "P" + days + "D";
    }
}
