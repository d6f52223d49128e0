package dev.perennial.contracts.report;

import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The next thing that will happen by itself to any of a merchant's subscriptions; empty when nothing will. */
public record NextDue(@Nullable Instant dueAt, @Nullable UUID subscriptionId) {}
