package dev.perennial.launcher.audit;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;

/** Each merchant's time at a snapshot, by that database's own copy of the merchants. */
final class Clocks {
    private static final int REMEMBERED = 10_000;
    private final Map<UUID, Instant> known = new HashMap<>();
    private final Connection snapshot;

    Clocks(Connection snapshot) {
        this.snapshot = snapshot;
    }

    /** Nothing is due yet for a merchant that the service has not heard of. */
    Instant now(UUID merchantId) throws SQLException {
        if (!known.containsKey(merchantId)) {
            if (known.size() == REMEMBERED) {
                known.clear();
            }
            Cursor.each(
                    snapshot,
                    "select record, now() from merchant_records where id = ?",
                    row -> known.put(
                            merchantId,
                            Stored.clock(row.json("record").path("clock")).at(row.time("now"))),
                    merchantId);
        }
        return known.getOrDefault(merchantId, Instant.EPOCH);
    }
}
