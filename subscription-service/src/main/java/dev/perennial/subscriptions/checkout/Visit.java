package dev.perennial.subscriptions.checkout;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.perennial.contracts.merchant.Merchant;
import java.net.URLEncoder;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How the customer came to the checkout. It is kept in the query of each of the page's own links, as there is no cookie.
 *
 * @param embedder the origin of the page that has framed it, if the merchant lists it
 * @param portal the path of the customer portal that sent them
 * @param popup it is in a window that the framed checkout opened for a provider's page
 * @param tried they have just given a card
 */
record Visit(
        String token, @Nullable String embedder, @Nullable String portal, boolean popup, boolean tried) {
    private static final Pattern PORTAL = Pattern.compile("/portal/[\\w-]{1,300}");

    /** A parameter that is not as the page would write it is ignored. */
    static Visit of(String token, Merchant merchant, Function<String, @Nullable String> query) {
        var embedder = query.apply("embed");
        var portal = query.apply("back");
        return new Visit(
                token,
                embedder != null && merchant.settings().embedOrigins().contains(embedder) ? embedder : null,
                portal != null && PORTAL.matcher(portal).matches() ? portal : null,
                query.apply("popup") != null,
                query.apply("tried") != null);
    }

    Visit tried(boolean just) {
        return new Visit(token, embedder, portal, popup, just);
    }

    Visit inPopup() {
        return new Visit(token, null, null, true, false);
    }

    /** Whether the checkout has the customer's window to itself, and so may send them on. */
    boolean standsAlone() {
        return embedder == null && !popup;
    }

    String path() {
        return "/checkout/" + token + query();
    }

    String query() {
        var parts = new StringJoiner("&", "?", "").setEmptyValue("");
        if (embedder != null) {
            parts.add("embed=" + URLEncoder.encode(embedder, UTF_8));
        }
        if (portal != null) {
            parts.add("back=" + portal);
        }
        if (popup) {
            parts.add("popup=1");
        }
        if (tried) {
            parts.add("tried=1");
        }
        return parts.toString();
    }
}
