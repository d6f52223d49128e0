package dev.perennial.contracts.time;

import java.time.Instant;

/**
 * Where a run of cycles stands. A cycle ends at the anchor plus all durations since, added in one step, so that 31 January
 * leads to 28 February and then to 31 March.
 *
 * @param elapsed from the anchor to the end of the latest cycle
 * @param latest that cycle's duration
 */
public record Cadence(Instant anchor, Span elapsed, Span latest) {
    /** A first cycle, which starts at its anchor. */
    public static Cadence from(Instant anchor, CycleDuration duration) {
        return new Cadence(anchor, duration.span(), duration.span());
    }

    /** The cycle that follows at once. A change of duration starts a new anchor, unless both are whole months. */
    public Cadence then(CycleDuration duration) {
        var span = duration.span();
        boolean keepsAnchor = span.lastsAsLongAs(latest) || (span.onlyMonths() && latest.onlyMonths());
        return keepsAnchor ? new Cadence(anchor, elapsed.plus(span), span) : from(end(), duration);
    }

    public Instant end() {
        return elapsed.after(anchor);
    }
}
