package dev.perennial.gateway.page;

import dev.perennial.gateway.api.Url;
import org.jspecify.annotations.Nullable;

/** The links under a list; each is empty where it would lead nowhere. */
public record Pager(String first, String next) {
    public static final int ROWS = 25;
    private static final String TOKEN = "page";

    /** The call for the page that the visitor asked for. */
    public static Url request(Visit visit, Url list) {
        return list.with("limit", ROWS).with("page_token", visit.query().text(TOKEN));
    }

    /**
     * The links for a list.
     *
     * @param here the list's own address, with its filters
     */
    public static Pager of(Visit visit, Url here, @Nullable String nextPageToken) {
        return new Pager(
                visit.query().has(TOKEN) ? here.toString() : "",
                nextPageToken == null ? "" : here.with(TOKEN, nextPageToken).toString());
    }
}
