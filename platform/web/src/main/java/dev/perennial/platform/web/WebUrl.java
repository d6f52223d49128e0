package dev.perennial.platform.web;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.regex.Pattern;

/** A URL that a merchant gives for a redirect or a webhook. */
public final class WebUrl {
    private static final int LONGEST = 2000;

    /** Browsers and resolvers read a last label of digits, or of hex digits after 0x, as an address. */
    private static final Pattern LOCAL_OR_ADDRESS =
            Pattern.compile("(?i)\\[.*|(.*\\.)?(localhost|\\d+|0x\\p{XDigit}*)\\.?");

    private WebUrl() {}

    /** Its host is a name other than localhost. */
    public static URI named(Field field) {
        var url = anyHost(field);
        if (LOCAL_OR_ADDRESS.matcher(url.getHost()).matches()) {
            throw field.invalid("must name a host, which cannot be localhost or an IP address");
        }
        return url;
    }

    public static URI anyHost(Field field) {
        var text = field.text(LONGEST);
        try {
            var url = new URI(text);
            if ((text.startsWith("http://") || text.startsWith("https://"))
                    && url.getHost() != null
                    && url.getPort() <= 0xFFFF
                    && url.toASCIIString().equals(text)) {
                return url;
            }
        } catch (URISyntaxException malformed) {
            // Refused below.
        }
        throw field.invalid(
                "must be an http or https URL with a host, and with spaces and other special characters percent-encoded");
    }
}
