package dev.perennial.system.simulation;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;

import dev.perennial.contracts.cycle.CycleTerms;
import dev.perennial.contracts.cycle.Fence;
import dev.perennial.contracts.cycle.Schedule;
import dev.perennial.contracts.event.CycleEvent;
import dev.perennial.contracts.event.Event;
import dev.perennial.contracts.event.SubscriptionEvent;
import dev.perennial.contracts.money.Quantity;
import dev.perennial.contracts.order.Line;
import dev.perennial.cycles.meter.Meter;
import dev.perennial.cycles.meter.Moment;
import dev.perennial.cycles.rating.Rating;
import dev.perennial.cycles.rating.Tally;
import dev.perennial.launcher.audit.History;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;

/** cycle-service's rules, with its tables and its timer in memory. */
final class Metering {
    record Usage(UUID cycleId, String code, Instant date, Quantity quantity) {}

    private record Row(CycleTerms terms, boolean confirmed) {}

    final Topic<CycleEvent> topic = new Topic<>();

    /** In the order reported. */
    final List<Usage> usages = new ArrayList<>();

    /** This service's copy of the merchant's clock. */
    Instant now;

    Meter meter;
    private final Map<UUID, Row> cycles = new HashMap<>();
    private final Map<UUID, List<Line>> rated = new LinkedHashMap<>();
    private final Billing owner;
    private final Dice dice;

    Metering(Billing owner, Dice dice) {
        this.owner = owner;
        this.dice = dice;
        now = owner.now;
        meter = Meter.blank(owner.agreement.merchantId(), owner.agreement.id());
    }

    void hear(List<Event<SubscriptionEvent>> events) {
        boolean gap = false;
        for (var schedule : events.stream()
                .map(event -> event.data().schedule())
                .filter(Objects::nonNull)
                .toList()) {
            if (meter.missedSomethingBefore(schedule)) {
                gap = true;
            } else {
                follow(schedule);
            }
        }
        passTime();
        if (gap) {
            catchUp();
        }
    }

    /** It lifts a fence, so it must not be called while a command is in progress. */
    void catchUp() {
        follow(owner.scheduleSince(meter.revision()));
        if (meter.fence() != null) {
            meter = meter.unfenced(meter.fence());
        }
        passTime();
    }

    void fence(Fence request) {
        if (meter.revision() < request.revision()) {
            catchUp();
        }
        boolean pinned = usages.stream().anyMatch(usage -> usage.cycleId().equals(request.nextCycleId()));
        meter = meter.fenced(request, pinned ? cycles.get(request.nextCycleId()).terms() : null, dice.id());
    }

    boolean timerIsDue() {
        return meter.fence() == null && (meter.sealedCycle().isPresent() || meter.hasSomethingDue(moment()));
    }

    void fireTimer() {
        meter.sealedCycle().ifPresentOrElse(cycle -> passTime(List.of(cycle)), this::passTime);
    }

    /** Now and then a cycle is too large to rate at once, and is sealed. */
    void passTime() {
        passTime(meter.sealedCycle().isPresent() || dice.oneIn(6) ? List.of() : meter.dueForRating(moment()));
    }

    private void passTime(List<CycleTerms> toRate) {
        var outcome = meter.passTime(moment(), toRate.stream().collect(toMap(CycleTerms::id, this::rate)));
        outcome.events().stream()
                .map(Event::data)
                .filter(data -> data.lines() != null)
                .forEach(data -> rated.put(data.cycleId(), data.lines()));
        become(outcome);
    }

    void announceAgain() {
        var unbilled = new LinkedHashMap<CycleTerms, List<Line>>();
        rated.forEach((id, lines) -> unbilled.put(cycles.get(id).terms(), lines));
        unbilled.keySet().removeIf(terms -> terms.postBillingOrderId() != null);
        if (meter.revision() > 0) {
            become(meter.announceAgain(unbilled));
        }
    }

    Moment moment() {
        return Moment.at(now);
    }

    History.Meter history() {
        var tallies =
                usages.stream().collect(groupingBy(usage -> List.of(usage.cycleId(), usage.code()))).values().stream()
                        .map(records -> {
                            var dates =
                                    records.stream().map(Usage::date).sorted().toList();
                            var tally = tally(records);
                            return new History.Tally(
                                    records.get(0).cycleId(),
                                    records.get(0).code(),
                                    records.size(),
                                    tally.sum(),
                                    tally.max(),
                                    tally.latest(),
                                    dates.get(0),
                                    dates.get(dates.size() - 1));
                        })
                        .toList();
        var copies = cycles.values().stream()
                .map(row -> new History.Metered(
                        cycle(row.terms()), row.confirmed(), row.terms().usageItems()))
                .toList();
        return new History.Meter(meter.revision(), meter.state(), copies, tallies);
    }

    static History.Cycle cycle(CycleTerms terms) {
        return new History.Cycle(
                terms.id(),
                terms.number(),
                terms.startDate(),
                terms.endDate(),
                terms.usageCutoffDate(),
                terms.fee().amount(),
                terms.orderId(),
                terms.postBillingOrderId());
    }

    private void follow(Schedule schedule) {
        if (schedule.revision() > meter.revision()) {
            Meter.confirmedIn(schedule).forEach(terms -> cycles.put(terms.id(), new Row(terms, true)));
            Optional.ofNullable(schedule.nextCycle()).ifPresent(next -> cycles.put(next.id(), new Row(next, false)));
        }
        meter = meter.follow(schedule);
    }

    private void become(Meter.Outcome outcome) {
        meter = outcome.meter();
        topic.publish(outcome.events());
    }

    private List<Line> rate(CycleTerms cycle) {
        var records = usages.stream()
                .filter(usage -> usage.cycleId().equals(cycle.id()) && cycle.holds(usage.date()))
                .collect(groupingBy(Usage::code));
        return Rating.of(
                cycle, records.entrySet().stream().collect(toMap(Map.Entry::getKey, entry -> tally(entry.getValue()))));
    }

    private static Tally tally(List<Usage> records) {
        return records.stream()
                .sorted(Comparator.comparing(Usage::date))
                .map(usage -> new Tally(usage.quantity(), usage.quantity(), usage.quantity()))
                .reduce(Tally.NONE, Tally::followedBy);
    }
}
