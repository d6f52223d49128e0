package dev.perennial.cycles.csv;

import dev.perennial.contracts.Refusal;

/** @param line where the row starts in the file, counting from 1 */
record BadRow(long line, String code, String message) {
    /** Reading stops after this many, as the rest will have the same causes. */
    static final int MOST = 1000;

    static BadRow of(long line, Refusal refusal) {
        return new BadRow(line, refusal.code(), refusal.getMessage());
    }
}
