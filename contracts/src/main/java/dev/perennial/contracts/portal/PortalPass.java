package dev.perennial.contracts.portal;

import java.time.Instant;
import java.util.UUID;

/** What a portal link's token holds, sealed by subscription-service and opened by the gateway. */
public record PortalPass(UUID merchantId, UUID customerId, Instant expiresAt) {
    public static final String PURPOSE = "portal";

    public static PortalPass read(String text) {
        var parts = text.split(" ", -1);
        return new PortalPass(
                UUID.fromString(parts[0]), UUID.fromString(parts[1]), Instant.ofEpochSecond(Long.parseLong(parts[2])));
    }

    /** Shorter than JSON, as it ends up in a link. */
    public String text() {
        return merchantId + " " + customerId + " " + expiresAt.getEpochSecond();
    }
}
