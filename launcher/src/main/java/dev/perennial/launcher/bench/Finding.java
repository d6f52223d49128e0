package dev.perennial.launcher.bench;

import java.time.Duration;

/** One line of the report's second table. */
record Finding(String what, String measured, String goal, boolean met) {
    static Finding under(String what, Duration measured, Duration limit) {
        return new Finding(what, Figures.time(measured), "under " + Figures.time(limit), measured.compareTo(limit) < 0);
    }

    static Finding keeps(String what, Sample measured, Sample before, double share) {
        double kept = measured.perSecond() / before.perSecond();
        return new Finding(
                what,
                Figures.rate(measured.perSecond()) + "/s, " + Figures.percent(kept),
                "keeps " + Figures.percent(share),
                kept >= share);
    }
}
