package dev.perennial.contracts.merchant;

import java.time.Instant;

/**
 * How far a service is in working off what a moved sandbox clock made due.
 *
 * @param revisions the sum of the schedule revisions it holds for the merchant; meaningful when not busy
 * @param progress changes for as long as work goes on
 */
public record Settlement(boolean busy, long revisions, String progress) {
    /** The answer to a glance, which reads a few rows however many there are, and so can miss work. */
    public static Settlement glimpsed(boolean busy) {
        return new Settlement(busy, 0, "");
    }

    public record Request(Instant now) {}
}
