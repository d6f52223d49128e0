package dev.perennial.cycles.csv;

import static java.util.stream.Collectors.joining;

import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.money.Quantity;
import dev.perennial.platform.web.Errors;
import dev.perennial.platform.web.Json;
import dev.perennial.platform.web.Reply;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;

/** The three ways an import is answered. */
final class ImportAnswers {
    private static final int SAMPLE = 10;
    private static final int NAMED_IN_THE_MESSAGE = 5;

    record Imported(int imported, int duplicates) {}

    record Preview(int imported, int duplicates, List<String> notes, List<SampleRow> sample) {}

    record SampleRow(
            long line, UUID subscriptionId, String subscriptionItemCode, Instant usageDate, Quantity quantity) {}

    record Rejected(String code, String message, long timestamp, List<BadRow> errors) {}

    private ImportAnswers() {}

    static Reply imported(UsageImport.Review review) {
        return Reply.ok(new Imported(review.fresh.size(), review.duplicates));
    }

    static Reply preview(UsageFile file, UsageImport.Review review) {
        var sample = file.rows().stream()
                .limit(SAMPLE)
                .map(row -> new SampleRow(
                        row.line(),
                        row.report().subscriptionId(),
                        row.report().itemCode(),
                        row.report().usageDate(),
                        row.report().quantity()))
                .toList();
        return Reply.ok(new Preview(review.fresh.size(), review.duplicates, file.notes(), sample));
    }

    static Reply rejected(List<BadRow> badRows) {
        var errors = badRows.stream()
                .sorted(Comparator.comparingLong(BadRow::line))
                .limit(BadRow.MOST)
                .toList();
        var count = errors.size() == 1
                ? "1 row is"
                : errors.size() + (errors.size() == BadRow.MOST ? " or more" : "") + " rows are";
        var first = errors.stream()
                .limit(NAMED_IN_THE_MESSAGE)
                .map(error -> "On line " + error.line() + ": " + error.message())
                .collect(joining(". "));
        var body = Errors.Body.of(Refusal.invalid("The file", "was not imported, as " + count + " bad. " + first));
        return new Reply(400, Json.write(new Rejected(body.code(), body.message(), body.timestamp(), errors)));
    }
}
