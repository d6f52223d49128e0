package dev.perennial.subscriptions.webhook;

import dev.perennial.contracts.time.Span;
import dev.perennial.platform.web.Field;
import dev.perennial.platform.web.WebUrl;
import java.time.Duration;
import java.util.List;

/** Reads and checks the fields of requests about a webhook. */
record WebhookRequest(boolean allowPrivate) {
    String url(Field field) {
        return (allowPrivate ? WebUrl.anyHost(field) : WebUrl.named(field)).toString();
    }

    static List<String> events(Field field) {
        return field.list(1, 100).stream()
                .map(name -> name.oneOf(WebhookEvent.names()))
                .distinct()
                .toList();
    }

    static Duration overlap(Field field) {
        return Span.parse(field.text(100))
                .filter(span -> span.months() == 0)
                .map(span -> span.time().plusDays(span.days()))
                .filter(length -> length.compareTo(SigningSecrets.LONGEST_OVERLAP) <= 0)
                .orElseThrow(
                        () -> field.invalid("must be an ISO 8601 duration of at most 7 days, such as PT5H30M or P7D"));
    }
}
