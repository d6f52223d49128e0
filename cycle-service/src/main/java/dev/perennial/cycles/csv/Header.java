package dev.perennial.cycles.csv;

import static java.util.stream.Collectors.joining;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import dev.perennial.contracts.Refusal;
import java.io.Reader;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The row that names the columns, which also settles the separator. Titles may stand above it. */
record Header(char separator, long line, List<String> headings) {
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
    private static final int SEARCHED_LINES = 100;
    private static final int LONGEST_ROW = 1 << 20;

    static Header find(Encoding encoding, byte[] file) {
        var best = new Header(',', 1, List.of());
        for (char separator : SEPARATORS) {
            var found = likeliest(encoding.read(file), separator);
            best = found.missing().size() < best.missing().size() ? found : best;
        }
        if (best.headings.isEmpty()) {
            throw Refusal.invalid(
                    "The file", "must have a header row that names the columns " + names(Column.REQUIRED));
        }
        if (!best.missing().isEmpty()) {
            throw Refusal.invalid("The header", "on line " + best.line + " must also name " + names(best.missing()));
        }
        return best;
    }

    static CsvReader<CsvRecord> rows(Reader text, char separator) {
        return CsvReader.builder()
                .fieldSeparator(separator)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .trimWhitespacesAroundQuotes(true)
                .allowUnclosedQuote(false)
                .maxBufferSize(LONGEST_ROW)
                .build(
                        CsvRecordHandler.builder()
                                .maxFieldSize(LONGEST_ROW)
                                .maxRecordSize(LONGEST_ROW)
                                .build(),
                        text);
    }

    static List<String> cells(CsvRecord row) {
        return row.getFields().stream().map(Cells::trimmed).toList();
    }

    Map<Column, Integer> positions() {
        var positions = new EnumMap<Column, Integer>(Column.class);
        for (int position = 0; position < headings.size(); position++) {
            var column = Column.named(headings.get(position));
            if (column.isPresent() && positions.put(column.get(), position) != null) {
                throw Refusal.invalid("The header", "on line " + line + " must name " + column.get() + " only once");
            }
        }
        return positions;
    }

    /** How many columns there are, not counting blank headings at the end. */
    int width() {
        return IntStream.range(0, headings.size())
                        .filter(position -> !headings.get(position).isEmpty())
                        .max()
                        .orElse(-1)
                + 1;
    }

    List<String> ignoredHeadings() {
        return headings.stream()
                .filter(heading -> !heading.isEmpty() && Column.named(heading).isEmpty())
                .toList();
    }

    String separatorName() {
        return List.of("commas", "semicolons", "tabs", "vertical bars").get(SEPARATORS.indexOf(separator));
    }

    private static Header likeliest(Reader text, char separator) {
        var best = new Header(separator, 1, List.of());
        try {
            for (var row : rows(text, separator)) {
                var candidate = new Header(separator, row.getStartingLineNumber(), cells(row));
                best = candidate.missing().size() < best.missing().size() ? candidate : best;
                if (best.missing().isEmpty() || candidate.line >= SEARCHED_LINES) {
                    break;
                }
            }
        } catch (CsvParseException anotherSeparator) {
            // Quotes only make sense with the right separator.
        }
        return best;
    }

    private List<Column> missing() {
        var named = headings.stream()
                .flatMap(heading -> Column.named(heading).stream())
                .toList();
        return Column.REQUIRED.stream()
                .filter(column -> !named.contains(column))
                .toList();
    }

    private static String names(List<Column> columns) {
        return columns.stream().map(Column::toString).collect(joining(", "));
    }
}
