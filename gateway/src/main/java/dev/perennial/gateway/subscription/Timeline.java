package dev.perennial.gateway.subscription;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingInt;
import static java.util.Objects.requireNonNull;

import dev.perennial.contracts.time.Instants;
import dev.perennial.gateway.api.CycleBody;
import dev.perennial.gateway.api.OrderBody;
import dev.perennial.gateway.api.PlanBody;
import dev.perennial.gateway.api.SubscriptionBody;
import dev.perennial.gateway.chart.Chart;
import dev.perennial.gateway.text.Words;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/**
 * The recent life of a subscription, as a band of cycles with marks under it, and as a list.
 *
 * @param now where the present is on the band, in percent; empty once it is past the last cycle
 * @param events newest first
 */
public record Timeline(List<Band> bands, List<Mark> marks, String now, String from, String to, List<Event> events) {
    static final int CYCLES = 14;
    private static final int RECENT = 6;
    private static final double NARROWEST_LABELLED = 6;

    /**
     * A cycle.
     *
     * @param hue the stylesheet's name for its colour
     */
    public record Band(String hue, String left, String width, String middle, String label, String reading) {}

    public record Mark(String hue, String left, String reading) {
        public boolean cutoff() {
            return hue.equals(LifeEvents.CUTOFF);
        }
    }

    /**
     * Something that happened or will.
     *
     * @param href empty if it has no page
     */
    public record Event(Instant at, String hue, String title, String detail, String href, boolean ahead) {}

    static Timeline of(
            SubscriptionBody subscription, PlanBody plan, List<CycleBody> cycles, List<OrderBody> orders, Instant now) {
        var dated = cycles.stream()
                .filter(cycle -> cycle.startDate() != null && !cycle.state().equals("pending"))
                .sorted(comparingInt(CycleBody::number))
                .toList();
        var events = new LifeEvents(subscription, plan, now).of(dated, orders);
        if (dated.isEmpty()) {
            return new Timeline(List.of(), List.of(), "", "", "", events);
        }
        var start = requireNonNull(dated.get(0).startDate());
        var lastEnd = requireNonNull(dated.get(dated.size() - 1).endDate());
        var end = events.stream()
                .map(Event::at)
                .reduce(subscription.state().ended() ? lastEnd : Instants.later(lastEnd, now), Instants::later);
        ToDoubleFunction<Instant> across = at -> 100.0
                * Duration.between(start, at).toSeconds()
                / Duration.between(start, end).toSeconds();
        var marks = events.stream()
                .filter(event -> (!event.href().isEmpty() || event.hue().equals(LifeEvents.CUTOFF))
                        && !event.at().isBefore(start))
                .sorted(comparing(Event::at).thenComparing(event -> event.hue().equals("paid")))
                .map(event -> new Mark(
                        event.hue(),
                        Chart.percent(across.applyAsDouble(event.at())),
                        Words.moment(event.at()) + ": " + event.title()))
                .toList();
        return new Timeline(
                bands(dated, across),
                marks,
                now.isAfter(end) ? "" : Chart.percent(across.applyAsDouble(now)),
                Words.day(start),
                Words.day(end),
                events);
    }

    private static List<Band> bands(List<CycleBody> cycles, ToDoubleFunction<Instant> across) {
        var phases = cycles.stream()
                .map(CycleBody::planVariationPhaseId)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        return cycles.stream()
                .map(cycle -> {
                    double left = across.applyAsDouble(requireNonNull(cycle.startDate()));
                    double width = across.applyAsDouble(requireNonNull(cycle.endDate())) - left;
                    var hue = cycle.trial()
                            ? "trial"
                            : (phases.size() - phases.indexOf(cycle.planVariationPhaseId())) % 2 == 1
                                    ? "phase"
                                    : "other-phase";
                    var label = width < NARROWEST_LABELLED
                            ? ""
                            : width > 3 * NARROWEST_LABELLED ? cycle.title() : Integer.toString(cycle.number());
                    return new Band(
                            hue,
                            Chart.percent(left),
                            Chart.percent(width),
                            Chart.percent(left + width / 2),
                            label,
                            cycle.title() + ": " + cycle.period());
                })
                .toList();
    }

    public List<Event> recent() {
        return events.subList(0, Math.min(RECENT, events.size()));
    }

    public List<Event> earlier() {
        return events.subList(recent().size(), events.size());
    }
}
