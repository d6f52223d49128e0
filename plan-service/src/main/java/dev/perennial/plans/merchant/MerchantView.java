package dev.perennial.plans.merchant;

import dev.perennial.contracts.merchant.Merchant;
import dev.perennial.contracts.merchant.Settings;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A merchant with none of its secrets. {@code provider} is the name of the one it has credentials for. */
record MerchantView(
        UUID id,
        String name,
        Merchant.Mode mode,
        Instant now,
        Settings settings,
        @Nullable String provider) {
    static MerchantView of(Merchant merchant) {
        return new MerchantView(
                merchant.id(),
                merchant.name(),
                merchant.mode(),
                merchant.clock().at(Instant.now()),
                merchant.settings(),
                merchant.provider() == null ? null : merchant.provider().name());
    }
}
