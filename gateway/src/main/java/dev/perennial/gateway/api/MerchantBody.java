package dev.perennial.gateway.api;

import dev.perennial.contracts.merchant.Merchant;
import java.time.Instant;
import java.util.UUID;

public record MerchantBody(UUID id, String name, Merchant.Mode mode, Instant now) {
    public boolean sandbox() {
        return mode == Merchant.Mode.SANDBOX;
    }
}
