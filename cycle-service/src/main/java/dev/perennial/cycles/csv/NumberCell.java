package dev.perennial.cycles.csv;

import dev.perennial.contracts.Refusal;
import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number as a spreadsheet writes it.
 *
 * @param mark the decimal mark that it was read with
 * @param doubtful it has the form 1.234, which is a thousand and more where decimals follow a comma
 */
record NumberCell(BigDecimal value, Mark mark, boolean doubtful) {
    enum Mark {
        NONE,
        POINT,
        COMMA
    }

    private static final int LONGEST = 100;
    private static final Pattern PLAIN = Pattern.compile("[+-]?(?:\\d+|\\d*([.,])\\d+)(?:[eE]([+-]?\\d{1,4}))?");
    private static final Pattern THOUSANDS_OR_DECIMALS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern GROUPED =
            Pattern.compile("([+-]?[1-9]\\d{0,2}([.,'\u2019\\h])(?:\\d{2,3}\\2)*\\d{3})(?:(?!\\2)([.,])(\\d+))?");
    // From here on a spreadsheet shows, and saves, six digits only.
    private static final int ROUNDED_EXPONENT = 11;

    static NumberCell read(String field, String cell) {
        if (cell.length() > LONGEST) {
            throw notANumber(field, cell);
        }
        boolean doubtful = THOUSANDS_OR_DECIMALS.matcher(cell).matches();
        if (doubtful && cell.contains(",")) {
            throw ambiguous(field, cell);
        }
        var plain = PLAIN.matcher(cell);
        if (plain.matches()) {
            if (plain.group(2) != null && Integer.parseInt(plain.group(2)) >= ROUNDED_EXPONENT) {
                throw Refusal.invalid(
                        field, Cells.quoted(cell) + " may have been rounded by a spreadsheet; write all its digits");
            }
            return new NumberCell(new BigDecimal(cell.replace(',', '.')), mark(plain.group(1)), doubtful);
        }
        var grouped = GROUPED.matcher(cell);
        if (!grouped.matches()) {
            throw notANumber(field, cell);
        }
        var digits = grouped.group(1).replace(grouped.group(2), "")
                + (grouped.group(4) == null ? "" : "." + grouped.group(4));
        boolean groupedByPoints = grouped.group(2).equals(".");
        return new NumberCell(new BigDecimal(digits), groupedByPoints ? Mark.COMMA : mark(grouped.group(3)), false);
    }

    static Refusal ambiguous(String field, String cell) {
        var whole = cell.replace(",", "").replace(".", "");
        return Refusal.invalid(
                field,
                Cells.quoted(cell) + " is ambiguous; write " + whole + " for the whole number, or " + cell
                        + "0 for the decimal");
    }

    private static Refusal notANumber(String field, String cell) {
        return Refusal.invalid(field, Cells.quoted(cell) + " must be a number such as 1234.5");
    }

    private static Mark mark(@Nullable String character) {
        if (character == null) {
            return Mark.NONE;
        }
        return character.equals(",") ? Mark.COMMA : Mark.POINT;
    }
}
