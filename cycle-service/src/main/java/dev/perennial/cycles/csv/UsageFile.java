package dev.perennial.cycles.csv;

import dev.perennial.cycles.usage.UsageReport;
import java.util.List;
import java.util.UUID;

/**
 * A CSV file of usage, as read.
 *
 * @param notes how the file was understood, for a person to check
 */
record UsageFile(List<Row> rows, List<BadRow> badRows, List<String> notes) {
    record Row(long line, UsageReport report) {}

    /** Refuses a file that cannot be read at all; faults of single rows are in {@code badRows}. */
    static UsageFile read(UUID merchantId, byte[] file) {
        var encoding = Encoding.of(file);
        return new RowReader(merchantId, encoding, Header.find(encoding, file)).read(file);
    }
}
