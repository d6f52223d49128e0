package dev.perennial.platform.web;

import com.ethlo.time.ITU;
import java.time.Instant;
import java.time.ZoneOffset;

/** RFC 3339 text, read and written several times faster than by the JDK's formatter. */
final class Timestamps {
    private Timestamps() {}

    static Instant parse(String text) {
        return ITU.parseDateTime(text).toInstant();
    }

    static String format(Instant instant) {
        var time = instant.atOffset(ZoneOffset.UTC);
        return time.getNano() == 0 ? ITU.formatUtc(time) : ITU.formatUtcMicro(time);
    }
}
