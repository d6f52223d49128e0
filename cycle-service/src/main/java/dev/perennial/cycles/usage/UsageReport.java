package dev.perennial.cycles.usage;

import dev.perennial.contracts.money.Quantity;
import dev.perennial.platform.web.Field;
import dev.perennial.platform.web.Hashes;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What a merchant reports. Its id is a hash of the idempotency key, so the primary key remembers every key for ever. */
public record UsageReport(
        UUID id,
        UUID subscriptionId,
        String itemCode,
        Instant usageDate,
        Quantity quantity,
        @Nullable Metadata metadata) {
    public static final int LONGEST_CODE = 250;

    static UsageReport read(UUID merchantId, String idempotencyKey, Field usage) {
        return new UsageReport(
                idFor(merchantId, idempotencyKey),
                usage.get("subscription_id").id(),
                usage.get("subscription_item_code").text(LONGEST_CODE),
                usage.get("usage_date").instant(),
                usage.get("quantity").positiveQuantity(),
                usage.get("metadata").orNull(Metadata::read));
    }

    public static UUID idFor(UUID merchantId, String idempotencyKey) {
        var hash = hash(merchantId + idempotencyKey);
        // Marked as a name-based UUID, for clients that check the version and variant.
        return new UUID((hash.getLong() & ~0xF000L) | 0x5000L, (hash.getLong() >>> 2) | Long.MIN_VALUE);
    }

    public UsageReport withId(UUID newId) {
        return new UsageReport(newId, subscriptionId, itemCode, usageDate, quantity, metadata);
    }

    /** Equal for reports that say the same, however they were written. */
    public String content() {
        return subscriptionId + "\0" + itemCode + "\0" + usageDate.getEpochSecond() + "\0" + usageDate.getNano() + "\0"
                + quantity + "\0" + (metadata == null ? "{}" : metadata.json());
    }

    /** Tells a repeat from another request under the same key. */
    long fingerprint() {
        return hash(content()).getLong();
    }

    private static ByteBuffer hash(String text) {
        return ByteBuffer.wrap(Hashes.sha256(text.getBytes(StandardCharsets.UTF_8)));
    }
}
