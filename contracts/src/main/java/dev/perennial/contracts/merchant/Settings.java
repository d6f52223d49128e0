package dev.perennial.contracts.merchant;

import java.time.Duration;
import java.util.List;

/** What a merchant may choose. {@code retryDays} count from an order's first failure. */
public record Settings(
        Duration usageCutoffDelay,
        List<Integer> retryDays,
        int overdueLimitDays,
        int paymentTermDays,
        List<String> embedOrigins,
        int rateLimitPerSecond) {
    public static final Settings DEFAULTS =
            new Settings(Duration.ofHours(12), List.of(1, 3, 5, 7), 45, 7, List.of(), 20_000);
}
