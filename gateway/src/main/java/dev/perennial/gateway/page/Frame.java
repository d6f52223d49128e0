package dev.perennial.gateway.page;

import dev.perennial.gateway.api.MerchantBody;
import dev.perennial.gateway.text.Words;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What surrounds a page's content.
 *
 * @param home the dashboard's root, or the root of one customer's portal
 * @param csrf proves that a form came from this session's own page
 * @param once the idempotency key of this page's form, so that a double click acts once
 * @param notice what the last action did
 */
public record Frame(
        MerchantBody merchant, boolean portal, String home, String path, String csrf, String once, String notice) {
    private static final Pattern OWN_PAGE = Pattern.compile("/dashboard(/[\\w-]{1,40}){1,5}");

    public record Section(String name, String label, String href, boolean current) {}

    /** Where to return to, which can never be another site. */
    public static String ownPageOrHome(String path) {
        return OWN_PAGE.matcher(path).matches() ? path : "/";
    }

    public List<Section> sections() {
        return Stream.of("overview", "subscriptions", "customers", "orders", "plans", "usage", "webhooks")
                .map(name -> {
                    boolean root = name.equals("overview");
                    var href = root ? "/" : "/dashboard/" + name;
                    return new Section(
                            name, Words.capitalised(name), href, root ? path.equals(href) : path.startsWith(href));
                })
                .toList();
    }
}
