package dev.perennial.gateway.api;

import java.util.List;
import java.util.UUID;

public record WebhookBody(UUID id, String url, List<String> events, String signingSecret) {
    public record All(List<WebhookBody> webhooks) {}
}
