package dev.perennial.launcher.bench;

import java.time.Duration;
import java.util.Locale;

/** Numbers as the report writes them, the same in every locale. */
final class Figures {
    private Figures() {}

    static String count(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    static String rate(double perSecond) {
        return count(Math.round(perSecond));
    }

    static String ratio(double ratio) {
        return String.format(Locale.ROOT, ratio < 0.2 ? "%.3f" : "%.2f", ratio);
    }

    static String percent(double share) {
        return String.format(Locale.ROOT, share < 0.1 ? "%.1f%%" : "%.0f%%", share * 100);
    }

    static String time(Duration time) {
        double millis = time.toNanos() / 1e6;
        return millis < 1000
                ? String.format(Locale.ROOT, millis < 100 ? "%.1f ms" : "%.0f ms", millis)
                : String.format(Locale.ROOT, "%.1f s", millis / 1000);
    }

    static String megabytes(long bytes) {
        return count(Math.round(bytes / 1e6)) + " MB";
    }
}
