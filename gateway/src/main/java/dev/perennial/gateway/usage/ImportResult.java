package dev.perennial.gateway.usage;

import dev.perennial.contracts.money.Quantity;
import dev.perennial.gateway.text.Words;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the API says of a file: what it would import, or with a {@code message}, why it is refused. */
public record ImportResult(
        long imported,
        long duplicates,
        @Nullable List<String> notes,
        @Nullable List<Sample> sample,
        @Nullable String message,
        @Nullable List<BadRow> errors) {
    public record Sample(
            long line, String subscriptionId, String subscriptionItemCode, Instant usageDate, Quantity quantity) {}

    public record BadRow(long line, String message) {}

    public String fresh() {
        return Words.count(imported, "new record");
    }

    public String repeated() {
        return duplicates == 0 ? "" : "Left out as already imported: " + Words.count(duplicates, "row") + ".";
    }
}
