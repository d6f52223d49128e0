package dev.perennial.cycles.csv;

final class Cells {
    private static final int LONGEST_QUOTE = 60;

    private Cells() {}

    /** Spreadsheets pad with no-break spaces too, and joined files leave byte-order marks behind. */
    static String trimmed(String cell) {
        int from = 0;
        int to = cell.length();
        while (from < to && padding(cell.charAt(from))) {
            from++;
        }
        while (to > from && padding(cell.charAt(to - 1))) {
            to--;
        }
        return cell.substring(from, to);
    }

    /** For a message. */
    static String quoted(String cell) {
        boolean shortEnough = cell.codePointCount(0, cell.length()) <= LONGEST_QUOTE;
        return "'" + (shortEnough ? cell : cell.substring(0, cell.offsetByCodePoints(0, LONGEST_QUOTE)) + "...") + "'";
    }

    private static boolean padding(char character) {
        return Character.isWhitespace(character)
                || Character.isSpaceChar(character)
                || character == '\uFEFF'
                || character == '\u200B';
    }
}
