package dev.perennial.gateway.export;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.QuoteStrategies;
import dev.perennial.contracts.money.Money;
import dev.perennial.platform.web.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rows as CSV that a spreadsheet opens as text and numbers, and never as a formula. */
final class Csv {
    // A spreadsheet set to another separator starts a new cell after a semicolon, a tab or a line break.
    private static final Pattern FORMULA =
            Pattern.compile("(^|[;\\t\\r\\n])(?=[\\h\"]*+[=+\\-@＝＋－＠])|^(?=[\\t\\r\\n])");

    /** Without it, Excel reads UTF-8 as Windows-1252. */
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    interface Cell<T> {
        @Nullable
        Object of(T row);
    }

    record Column<T>(String name, Cell<T> cell) {}

    private Csv() {}

    static <T> void write(List<Column<T>> columns, Stream<T> rows, Writer out) {
        try (var csv = CsvWriter.builder()
                .quoteStrategy(QuoteStrategies.NON_EMPTY)
                .bufferSize(1 << 16)
                .build(out)) {
            out.write(BYTE_ORDER_MARK);
            csv.writeRecord(columns.stream().map(Column::name).toList());
            rows.forEach(row -> csv.writeRecord(
                    columns.stream().map(column -> text(column.cell().of(row))).toList()));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    static String text(@Nullable Object value) {
        if (value instanceof Money money) {
            return money.majorUnits().toPlainString();
        }
        if (value instanceof Enum<?> constant) {
            return Json.name(constant);
        }
        return value == null
                ? ""
                : FORMULA.matcher(value.toString()).replaceAll(start -> Matcher.quoteReplacement(start.group()) + "'");
    }
}
