package dev.perennial.gateway.page;

import dev.perennial.gateway.api.Url;

/** A link that narrows a list or picks a view. */
public record Tab(String label, String href, boolean current) {
    /**
     * A tab that sets one parameter.
     *
     * @param value of {@code parameter} on this tab; empty for the list as a whole
     */
    public static Tab of(Visit visit, Url list, String parameter, String value, String label) {
        return new Tab(
                label,
                list.with(parameter, value).toString(),
                visit.query().text(parameter).equals(value));
    }
}
