package dev.perennial.contracts.merchant;

import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The whole current record of a merchant, as plan-service shares it with the other services. */
public record Merchant(
        UUID id,
        long version,
        String name,
        Mode mode,
        MerchantClock clock,
        Settings settings,
        List<Key> keys,
        @Nullable ProviderAccount provider) {

    public enum Mode {
        SANDBOX,
        LIVE
    }

    /** A key that works now. {@code hash} is the SHA-256 of its secret, in hex. */
    public record Key(String id, String hash) {}

    /** The merchant's account with a payment provider. Both secrets are encrypted with the operator's key. */
    public record ProviderAccount(String name, String sealedSecretKey, String sealedWebhookSecret) {}

    public boolean sandbox() {
        return mode == Mode.SANDBOX;
    }
}
