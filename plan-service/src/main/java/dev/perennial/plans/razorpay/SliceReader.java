package dev.perennial.plans.razorpay;

import dev.perennial.contracts.Refusal;
import dev.perennial.plans.plan.Slice;
import dev.perennial.platform.web.Field;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Reads which plans a list asks for. */
final class SliceReader {
    private static final int USUAL_COUNT = 10;
    private static final int LARGEST_COUNT = 100;
    private static final int LARGEST_SKIP = 1_000_000_000;
    private static final Instant LATEST = Instant.parse("9999-01-01T00:00:00Z");
    private static final Pattern SECONDS = Pattern.compile("(\\d{1,18})(\\.\\d+)?");
    private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");

    private SliceReader() {}

    static Slice read(Function<String, Field> query) {
        return new Slice(
                query.apply("count")
                        .optional(count -> (int) count.integer(1, LARGEST_COUNT))
                        .orElse(USUAL_COUNT),
                query.apply("skip")
                        .optional(skip -> (int) skip.integer(0, LARGEST_SKIP))
                        .orElse(0),
                query.apply("from").optional(SliceReader::second).orElse(Instant.EPOCH),
                // Times are shown in whole seconds, so "to" takes in all of its second.
                query.apply("to").optional(SliceReader::second).orElse(LATEST).plusSeconds(1));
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
