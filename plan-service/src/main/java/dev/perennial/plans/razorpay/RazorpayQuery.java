package dev.perennial.plans.razorpay;

import dev.perennial.contracts.Refusal;
import dev.perennial.platform.web.Field;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Which plans a list asks for: those made from {@code from} up to, but not at, {@code before}. */
record RazorpayQuery(int count, int skip, Instant from, Instant before) {
    private static final int USUAL_COUNT = 10;
    private static final int LARGEST_COUNT = 100;
    private static final Instant LATEST = Instant.parse("9999-01-01T00:00:00Z");
    private static final Pattern SECONDS = Pattern.compile("(\\d{1,18})(\\.\\d+)?");
    private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");

    static RazorpayQuery read(Function<String, Field> query) {
        return new RazorpayQuery(
                query.apply("count")
                        .optional(count -> (int) count.integer(1, LARGEST_COUNT))
                        .orElse(USUAL_COUNT),
                query.apply("skip")
                        .optional(skip -> (int) skip.integer(0, Integer.MAX_VALUE))
                        .orElse(0),
                query.apply("from").optional(RazorpayQuery::second).orElse(Instant.EPOCH),
                // Times are shown in whole seconds, so "to" takes in all of its second.
                query.apply("to").optional(RazorpayQuery::second).orElse(LATEST).plusSeconds(1));
    }

    private static Instant second(Field field) {
        var text = field.anyText(100);
        var seconds = SECONDS.matcher(text);
        if (seconds.matches()) {
            return Instant.ofEpochSecond(Math.min(Long.parseLong(seconds.group(1)), LATEST.getEpochSecond()));
        }
        try {
            return Field.ofText(field.path(), DATE.matcher(text).matches() ? text + "T00:00:00Z" : text)
                    .instant()
                    .truncatedTo(ChronoUnit.SECONDS);
        } catch (Refusal unreadable) {
            throw field.invalid("must be Unix seconds, or a date-time with an offset such as 2027-01-31T10:00:00Z");
        }
    }
}
