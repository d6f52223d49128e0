package dev.perennial.cycles.rating;

import dev.perennial.contracts.cycle.CycleTerms;
import dev.perennial.contracts.order.Line;
import java.util.List;
import java.util.Map;

public final class Rating {
    private Rating() {}

    /** A line for each usage item, used or not. A trial's usage is never billed. */
    public static List<Line> of(CycleTerms cycle, Map<String, Tally> talliesByCode) {
        if (cycle.trial()) {
            return List.of();
        }
        return cycle.usageItems().stream()
                .map(item -> {
                    var quantity =
                            talliesByCode.getOrDefault(item.code(), Tally.NONE).by(item.aggregation());
                    return Line.priced(Line.Kind.USAGE, cycle.id(), cycle.number(), item, quantity, item.price());
                })
                .toList();
    }
}
