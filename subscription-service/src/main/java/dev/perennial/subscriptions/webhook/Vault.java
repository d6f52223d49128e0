package dev.perennial.subscriptions.webhook;

import dev.perennial.contracts.Refusal;
import dev.perennial.platform.web.Ids;
import dev.perennial.platform.web.Json;
import dev.perennial.platform.web.Sealer;
import jakarta.inject.Singleton;
import java.util.UUID;

/** Seals signing secrets, each for its own webhook. */
@Singleton
class Vault {
    private final Sealer sealer;

    Vault(Sealer sealer) {
        this.sealer = sealer;
    }

    static String newSecret() {
        return "wsk_" + Ids.secret(32);
    }

    String seal(UUID webhookId, SigningSecrets secrets) {
        return sealer.seal(purpose(webhookId), Json.write(secrets));
    }

    SigningSecrets open(Webhook webhook) {
        return sealer.open(purpose(webhook.id()), webhook.sealedSecrets())
                .map(json -> Json.read(json, SigningSecrets.class))
                .orElseThrow(() -> Refusal.rule(
                        "signing_secret_unreadable",
                        "The signing secret of webhook " + webhook.id()
                                + " was stored under another encryption key; rotate it with no expiration_period"));
    }

    private static String purpose(UUID webhookId) {
        return "webhook " + webhookId;
    }
}
