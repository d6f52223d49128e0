package dev.perennial.cycles.csv;

import static java.util.stream.Collectors.joining;

import de.siegmar.fastcsv.reader.CsvParseException;
import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.money.Quantity;
import dev.perennial.cycles.usage.Metadata;
import dev.perennial.cycles.usage.UsageReport;
import dev.perennial.platform.web.Call;
import dev.perennial.platform.web.Field;
import dev.perennial.platform.web.JsonInput;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/** Reads the rows below a header, once. */
final class RowReader {
    static final int MOST_ROWS = 100_000;
    /** Stands in until a row's key is known, which may depend on the rest of the row. */
    private static final UUID UNKEYED = new UUID(0, 0);

    private final UUID merchantId;
    private final Encoding encoding;
    private final Header header;
    private final Map<Column, Integer> positions;
    private final int width;

    private final List<UsageFile.Row> rows = new ArrayList<>();
    private final List<BadRow> badRows = new ArrayList<>();
    private final List<BadRow> doubtfulRows = new ArrayList<>();
    private final Set<NumberCell.Mark> marks = EnumSet.noneOf(NumberCell.Mark.class);
    private final Set<DateCell.Assumption> assumptions = EnumSet.noneOf(DateCell.Assumption.class);
    private final Map<UUID, Integer> occurrences = new HashMap<>();

    RowReader(UUID merchantId, Encoding encoding, Header header) {
        this.merchantId = merchantId;
        this.encoding = encoding;
        this.header = header;
        this.positions = header.positions();
        this.width = header.width();
    }

    UsageFile read(byte[] file) {
        long nextLine = header.line() + 1;
        try {
            for (var row : Header.rows(encoding.read(file), header.separator())) {
                long line = row.getStartingLineNumber();
                var cells = Header.cells(row);
                nextLine = line + 1;
                if (line > header.line()
                        && !cells.stream().allMatch(String::isEmpty)
                        && !cells.equals(header.headings())) {
                    readRow(line, cells);
                }
                if (badRows.size() >= BadRow.MOST) {
                    break;
                }
            }
        } catch (CsvParseException broken) {
            badRows.add(BadRow.of(
                    nextLine,
                    Refusal.invalid(
                            "The row", "has a quote that is not closed, or is over a million characters long")));
        }
        if (decimalsMayFollowAComma()) {
            badRows.addAll(doubtfulRows);
        }
        return new UsageFile(rows, badRows, notes());
    }

    private void readRow(long line, List<String> cells) {
        if (rows.size() + badRows.size() >= MOST_ROWS) {
            throw new Refusal(
                    Refusal.Kind.TOO_LARGE,
                    "payload_too_large",
                    "The file must have at most " + MOST_ROWS + " rows; split it");
        }
        try {
            if (cells.stream().skip(width).anyMatch(cell -> !cell.isEmpty())) {
                throw Refusal.invalid(
                        "The row",
                        "has more cells than the header has columns; put quotes around a cell that holds "
                                + header.separatorName());
            }
            var report = new UsageReport(
                    UNKEYED,
                    field(cells, Column.SUBSCRIPTION_ID).id(),
                    itemCode(field(cells, Column.SUBSCRIPTION_ITEM_CODE)),
                    date(field(cells, Column.USAGE_DATE)),
                    quantity(line, field(cells, Column.QUANTITY)),
                    field(cells, Column.METADATA).orNull(RowReader::metadata));
            var key = field(cells, Column.IDEMPOTENCY_KEY)
                    .optional(given -> given.text(Call.LONGEST_KEY))
                    .orElseGet(() -> keyOf(report));
            rows.add(new UsageFile.Row(line, report.withId(UsageReport.idFor(merchantId, key))));
        } catch (Refusal refusal) {
            badRows.add(BadRow.of(line, refusal));
        }
    }

    /** The nth of some identical rows has the same key in every file. The NULs in it keep it apart from callers' keys. */
    private String keyOf(UsageReport report) {
        var content = report.content();
        return content + "\0" + occurrences.merge(UsageReport.idFor(merchantId, content), 1, Integer::sum);
    }

    private Field field(List<String> cells, Column column) {
        int position = positions.getOrDefault(column, cells.size());
        return Field.ofText(
                column.toString(),
                position >= cells.size() || cells.get(position).isEmpty() ? null : cells.get(position));
    }

    /** Some systems save an accent apart from its letter, which looks the same and would match no item. */
    private static String itemCode(Field cell) {
        return Normalizer.normalize(cell.text(UsageReport.LONGEST_CODE), Normalizer.Form.NFC);
    }

    private Instant date(Field cell) {
        var date = DateCell.read(cell.path(), cell.text(Call.LONGEST_KEY));
        assumptions.addAll(date.assumptions());
        return date.value();
    }

    private Quantity quantity(long line, Field cell) {
        var text = cell.text(Call.LONGEST_KEY);
        var number = NumberCell.read(cell.path(), text);
        if (!number.doubtful()) {
            marks.add(number.mark());
        } else if (doubtfulRows.size() < BadRow.MOST) {
            doubtfulRows.add(BadRow.of(line, NumberCell.ambiguous(cell.path(), text)));
        }
        if (!Quantity.fits(number.value())) {
            throw cell.invalid("must have at most " + Quantity.DIGITS + " digits on each side of the point");
        }
        return Field.ofText(cell.path(), new Quantity(number.value()).toString())
                .positiveQuantity();
    }

    private static Metadata metadata(Field cell) {
        var json = ("{\"" + cell.path() + "\":" + cell.node().textValue() + "}").getBytes(StandardCharsets.UTF_8);
        Field parsed;
        try {
            parsed = JsonInput.parse(json);
        } catch (Refusal notJson) {
            throw cell.invalid("must be a JSON object such as {\"region\": \"eu\"}");
        }
        return Metadata.read(parsed.get(cell.path()));
    }

    /** Spreadsheets separate with semicolons where the comma is taken for decimals. */
    private boolean decimalsMayFollowAComma() {
        return marks.contains(NumberCell.Mark.COMMA)
                || (header.separator() == ';' && !marks.contains(NumberCell.Mark.POINT));
    }

    private List<String> notes() {
        var notes = new ArrayList<String>();
        notes.add("The file was read as " + encoding.charset().name() + ", separated by " + header.separatorName()
                + ", with its header on line " + header.line() + ".");
        assumptions.forEach(assumption -> notes.add(assumption.note));
        if (marks.contains(NumberCell.Mark.COMMA)) {
            notes.add("Commas in quantities were read as decimal commas.");
        }
        if (!header.ignoredHeadings().isEmpty()) {
            notes.add("These columns were ignored: "
                    + header.ignoredHeadings().stream()
                            .limit(20)
                            .map(Cells::quoted)
                            .collect(joining(", ")) + ".");
        }
        if (!occurrences.isEmpty()) {
            notes.add("A row with no idempotency_key is a duplicate if an earlier import had the same row.");
        }
        return notes;
    }
}
