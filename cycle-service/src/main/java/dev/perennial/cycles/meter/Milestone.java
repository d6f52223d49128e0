package dev.perennial.cycles.meter;

import static java.util.Objects.requireNonNull;

import dev.perennial.contracts.cycle.CycleTerms;
import dev.perennial.contracts.event.CycleEvent;
import dev.perennial.contracts.event.Event;
import dev.perennial.contracts.order.Line;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Something that a cycle has yet to announce. */
public record Milestone(Instant time, Kind kind, CycleTerms cycle) {
    static final Comparator<Milestone> IN_ORDER = Comparator.comparing(Milestone::time)
            .thenComparing(Milestone::kind)
            .thenComparingInt(milestone -> milestone.cycle().number());

    /** In the order they happen at one instant: a cycle ends, the next one starts, usage is cut off. */
    public enum Kind {
        END(CycleEvent.FINISHED),
        START(CycleEvent.STARTED),
        CUTOFF(CycleEvent.USAGE_CUTOFF_REACHED);

        private final String eventType;

        Kind(String eventType) {
            this.eventType = eventType;
        }
    }

    Event<CycleEvent> announced(Meter meter, long version, @Nullable List<Line> lines) {
        var data = new CycleEvent(
                meter.subscriptionId(),
                cycle.id(),
                cycle.number(),
                requireNonNull(cycle.startDate()),
                requireNonNull(cycle.endDate()),
                lines);
        return new Event<>(kind.eventType, meter.merchantId(), meter.subscriptionId(), version, time, data);
    }
}
