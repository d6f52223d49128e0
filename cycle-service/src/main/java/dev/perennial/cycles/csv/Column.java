package dev.perennial.cycles.csv;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The columns of a usage file, named as the fields of a batch. */
enum Column {
    SUBSCRIPTION_ID,
    SUBSCRIPTION_ITEM_CODE,
    USAGE_DATE,
    QUANTITY,
    IDEMPOTENCY_KEY,
    METADATA;

    static final List<Column> REQUIRED = List.of(SUBSCRIPTION_ID, SUBSCRIPTION_ITEM_CODE, USAGE_DATE, QUANTITY);
    private static final Pattern SPACING = Pattern.compile("[^\\p{L}\\p{N}]");

    /** Case, spacing and punctuation are ignored: "Usage Date" and "usageDate" are usage_date. */
    static Optional<Column> named(String heading) {
        return Stream.of(values())
                .filter(column -> letters(column.name()).equals(letters(heading)))
                .findFirst();
    }

    private static String letters(String text) {
        return SPACING.matcher(text).replaceAll("").toLowerCase(Locale.ROOT);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
