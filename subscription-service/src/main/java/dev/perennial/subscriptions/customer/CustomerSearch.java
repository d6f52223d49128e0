package dev.perennial.subscriptions.customer;

import static java.util.Objects.requireNonNullElse;

import java.util.Locale;

/** Finds customers by any part of their email or name, in any case: {@code search_text like pattern}. */
public final class CustomerSearch {
    private CustomerSearch() {}

    /** Escaped with a backslash. */
    public static String pattern(String sought) {
        return "%" + sought.strip().toLowerCase(Locale.ROOT).replaceAll("[\\\\%_]", "\\\\$0") + "%";
    }

    static String text(Details details) {
        return (details.email() + "\n" + requireNonNullElse(details.fullName(), "")).toLowerCase(Locale.ROOT);
    }
}
