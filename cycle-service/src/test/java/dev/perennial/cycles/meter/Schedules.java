package dev.perennial.cycles.meter;

import dev.perennial.contracts.cycle.CycleTerms;
import dev.perennial.contracts.cycle.Schedule;
import dev.perennial.contracts.cycle.SubscriptionState;
import dev.perennial.contracts.money.Money;
import dev.perennial.contracts.money.Quantity;
import dev.perennial.contracts.order.Line;
import dev.perennial.contracts.plan.Aggregation;
import dev.perennial.contracts.plan.Item;
import dev.perennial.contracts.plan.Price;
import dev.perennial.cycles.rating.Rating;
import java.time.Duration;
import java.time.Instant;
import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Schedules as subscription-service would send them, for a subscription that meters "calls" at 5p. */
final class Schedules {
    static final UUID MERCHANT = new UUID(0, 1);
    static final UUID SUBSCRIPTION = new UUID(0, 2);
    static final Currency GBP = Currency.getInstance("GBP");
    static final Item.Usage CALLS = new Item.Usage(
            new UUID(0, 3),
            "Calls",
            "call",
            Quantity.ONE,
            "calls",
            Aggregation.SUM,
            new Price.PerUnit(Money.of(5, GBP)));

    private Schedules() {}

    /** Hours since the subscription's start. */
    static Instant hour(long hours) {
        return Instant.parse("2027-03-01T00:00:00Z").plus(Duration.ofHours(hours));
    }

    static Moment at(long hours) {
        return Moment.at(hour(hours));
    }

    static UUID cycleId(int number) {
        return new UUID(1, number);
    }

    static CycleTerms cycle(int number, long start, long end) {
        return terms(number, false, hour(start), hour(end), hour(end + 12));
    }

    static CycleTerms trial(long end) {
        return terms(1, true, hour(0), hour(end), null);
    }

    static CycleTerms undated() {
        return terms(1, false, null, null, null);
    }

    private static CycleTerms terms(int number, boolean trial, Instant start, Instant end, Instant cutoff) {
        return new CycleTerms(
                cycleId(number),
                number,
                null,
                new UUID(0, 4),
                trial ? null : new UUID(0, 5),
                trial,
                start,
                end,
                cutoff,
                Money.zero(GBP),
                List.of(CALLS),
                null,
                null);
    }

    static Schedule schedule(long revision, SubscriptionState state, CycleTerms next, CycleTerms... confirmed) {
        var all = List.of(confirmed);
        return new Schedule(
                SUBSCRIPTION, revision, state, hour(0), all.subList(0, all.size() - 1), all.get(all.size() - 1), next);
    }

    static Meter meter(SubscriptionState state, CycleTerms next, CycleTerms... confirmed) {
        return Meter.blank(MERCHANT, SUBSCRIPTION).follow(schedule(1, state, next, confirmed));
    }

    /** Active in a first cycle of 100 hours. */
    static Meter active() {
        return meter(SubscriptionState.ACTIVE, cycle(2, 100, 200), cycle(1, 0, 100));
    }

    /** Passes time, with no usage in any cycle. */
    static Meter.Outcome pass(Meter meter, Moment moment) {
        var rated = new HashMap<UUID, List<Line>>();
        meter.dueForRating(moment).forEach(cycle -> rated.put(cycle.id(), Rating.of(cycle, Map.of())));
        return meter.passTime(moment, rated);
    }
}
