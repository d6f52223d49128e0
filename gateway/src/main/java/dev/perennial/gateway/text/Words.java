package dev.perennial.gateway.text;

import dev.perennial.contracts.cycle.SubscriptionState;
import dev.perennial.contracts.plan.Aggregation;
import dev.perennial.platform.web.Json;
import io.quarkus.qute.TemplateExtension;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Values in words, the same in every locale and always in UTC. Templates use these as properties: {@code at.day}. */
public final class Words {
    private static final DateTimeFormatter DAY = format("d MMM uuuu");
    private static final DateTimeFormatter MOMENT = format("d MMM uuuu, HH:mm");

    private Words() {}

    public static DateTimeFormatter format(String pattern) {
        return DateTimeFormatter.ofPattern(pattern, Locale.US).withZone(ZoneOffset.UTC);
    }

    @TemplateExtension
    public static String day(Instant instant) {
        return DAY.format(instant);
    }

    @TemplateExtension
    public static String moment(Instant instant) {
        return MOMENT.format(instant);
    }

    /** With times of day only where they matter. */
    public static String period(Instant start, Instant end) {
        var format = Duration.between(start, end).toDays() < 2 ? MOMENT : DAY;
        return format.format(start) + " to " + format.format(end);
    }

    @TemplateExtension
    public static String grouped(Long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    /** "1 order", "1,200 orders". */
    public static String count(long number, String noun) {
        return grouped(number) + " " + noun + (number == 1 ? "" : "s");
    }

    /** "insufficient_funds" becomes "Insufficient funds". */
    public static String capitalised(String code) {
        return code.isEmpty()
                ? ""
                : code.substring(0, 1).toUpperCase(Locale.ROOT)
                        + code.substring(1).toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    @TemplateExtension
    public static String words(Aggregation aggregation) {
        return of(aggregation);
    }

    public static String of(Enum<?> constant) {
        return capitalised(Json.name(constant));
    }

    @TemplateExtension
    public static Badge badge(SubscriptionState state) {
        var tone = switch (state) {
            case ACTIVE -> "good";
            case PENDING -> "warn";
            case OVERDUE -> "bad";
            case PAUSED -> "info";
            case CANCELLED, FINISHED -> "";
        };
        return new Badge(of(state), tone);
    }
}
