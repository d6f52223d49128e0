package dev.perennial.plans.merchant;

import dev.perennial.contracts.merchant.Settings;
import dev.perennial.contracts.time.Span;
import dev.perennial.platform.web.Field;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Reads a change of settings. What it leaves out stays as it is. */
final class SettingsReader {
    private static final Duration LONGEST_CUTOFF_DELAY = Duration.ofDays(30);
    private static final int MOST_DAYS = 365;
    private static final int MOST_RETRIES = 20;
    private static final int MOST_ORIGINS = 50;
    private static final int HIGHEST_RATE = 1_000_000;

    // Strict, because an origin goes into a Content-Security-Policy header as it is.
    private static final Pattern ORIGIN =
            Pattern.compile("(https?)://([a-z0-9-]+(?:\\.[a-z0-9-]+)*)(?::([1-9]\\d{0,4}))?/?");

    private SettingsReader() {}

    static Settings read(Field body, Settings current) {
        return new Settings(
                body.get("usage_cutoff_delay").optional(SettingsReader::delay).orElse(current.usageCutoffDelay()),
                body.get("retry_days").optional(SettingsReader::retryDays).orElse(current.retryDays()),
                body.get("overdue_limit_days").optional(SettingsReader::days).orElse(current.overdueLimitDays()),
                body.get("payment_term_days").optional(SettingsReader::days).orElse(current.paymentTermDays()),
                body.get("embed_origins").optional(SettingsReader::origins).orElse(current.embedOrigins()),
                body.get("rate_limit_per_second")
                        .optional(rate -> (int) rate.integer(1, HIGHEST_RATE))
                        .orElse(current.rateLimitPerSecond()));
    }

    private static Duration delay(Field field) {
        return Span.parse(field.anyText(100))
                .filter(span -> span.months() == 0)
                .map(Span::approximately)
                .filter(delay -> delay.compareTo(LONGEST_CUTOFF_DELAY) <= 0)
                .orElseThrow(() -> field.invalid("must be an ISO 8601 duration from PT0S to P30D, such as PT12H"));
    }

    private static List<Integer> retryDays(Field field) {
        var days =
                field.list(0, MOST_RETRIES).stream().map(SettingsReader::days).toList();
        if (!days.equals(days.stream().distinct().sorted().toList())) {
            throw field.invalid("must rise, as each counts from the first failure: [1, 3, 5, 7], for example");
        }
        return days;
    }

    private static int days(Field field) {
        return (int) field.integer(1, MOST_DAYS);
    }

    private static List<String> origins(Field field) {
        return field.list(0, MOST_ORIGINS).stream()
                .map(SettingsReader::origin)
                .distinct()
                .toList();
    }

    /** In the form that a browser reports: lower case, with no default port and no slash. */
    private static String origin(Field field) {
        var parts = ORIGIN.matcher(field.anyText(255).toLowerCase(Locale.ROOT));
        if (!parts.matches() || (parts.group(3) != null && Integer.parseInt(parts.group(3)) > 65_535)) {
            throw field.invalid("must be an origin with no path or wildcard, such as https://shop.example.com");
        }
        var port = parts.group(3);
        boolean implied = port == null || port.equals(parts.group(1).equals("https") ? "443" : "80");
        return parts.group(1) + "://" + parts.group(2) + (implied ? "" : ":" + port);
    }
}
