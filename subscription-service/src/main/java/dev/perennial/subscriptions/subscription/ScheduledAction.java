package dev.perennial.subscriptions.subscription;

import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What will happen when the running cycle ends. */
public sealed interface ScheduledAction {
    enum Reason {
        CUSTOMER_REQUEST,
        MERCHANT_REQUEST
    }

    record Cancel(Reason reason) implements ScheduledAction {}

    /** Without a phase, the new variation starts at its first. */
    record ChangePlanVariation(
            Reason reason, UUID planVariationId, @Nullable UUID planVariationPhaseId) implements ScheduledAction {}
}
