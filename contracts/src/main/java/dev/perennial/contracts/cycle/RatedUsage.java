package dev.perennial.contracts.cycle;

import dev.perennial.contracts.order.Line;
import java.util.List;
import java.util.UUID;

/** A cycle's usage as it would be billed now, a line for each usage item. */
public record RatedUsage(UUID cycleId, List<Line> lines) {
    public record Estimate(List<RatedUsage> cycles) {}
}
