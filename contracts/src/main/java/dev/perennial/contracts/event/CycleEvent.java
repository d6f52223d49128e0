package dev.perennial.contracts.event;

import dev.perennial.contracts.order.Line;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The data of an event on {@link Topics#CYCLES}.
 *
 * @param lines the rated usage, at the cutoff only
 */
public record CycleEvent(
        UUID subscriptionId,
        UUID cycleId,
        int number,
        Instant startDate,
        Instant endDate,
        @Nullable List<Line> lines) {
    public static final String STARTED = "cycle.started";
    public static final String FINISHED = "cycle.finished";
    public static final String USAGE_CUTOFF_REACHED = "cycle.usage_cutoff_reached";
}
