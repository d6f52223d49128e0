package dev.perennial.subscriptions.webhook;

import java.util.List;
import java.util.UUID;

/** A merchant's endpoint, and the names of the events it listens to. */
record Webhook(UUID id, String url, List<String> events, String sealedSecrets) {}
