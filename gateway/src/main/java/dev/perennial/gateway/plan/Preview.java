package dev.perennial.gateway.plan;

import dev.perennial.contracts.money.Money;
import dev.perennial.contracts.money.Quantity;
import dev.perennial.contracts.order.Line;
import dev.perennial.contracts.plan.Item;
import dev.perennial.contracts.plan.Price;
import dev.perennial.gateway.api.ItemBody;
import dev.perennial.gateway.api.LineBody;
import dev.perennial.gateway.api.PhaseBody;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** What an unsaved variation would do: its schedule, and a cycle of each phase priced by the code that bills it. */
public record Preview(ScheduleView schedule, List<Bill> bills) {
    public record Bill(int phase, List<LineBody.Shown> lines, Money total) {}

    static Preview of(int trialDays, List<PhaseBody> phases, Instant start, Function<ItemBody, Quantity> sample) {
        return new Preview(
                ScheduleView.of(PhaseBody.UNSAVED, trialDays, phases, start),
                phases.stream().map(phase -> bill(phase, sample)).toList());
    }

    private static Bill bill(PhaseBody phase, Function<ItemBody, Quantity> sample) {
        var terms = phase.terms();
        var lines = new ArrayList<LineBody.Shown>();
        if (terms.flatItems().isEmpty()) {
            lines.add(new LineBody.Shown("Fee", "", Quantity.ONE, terms.fee()));
        }
        for (int i = 0; i < terms.items().size(); i++) {
            var item = terms.items().get(i);
            if (item instanceof Item.Flat flat) {
                lines.add(shown(item, flat.quantity(), new Price.PerUnit(flat.price())));
            } else if (item instanceof Item.Usage usage) {
                lines.add(shown(item, sample.apply(phase.items().get(i)), usage.price()));
            }
        }
        return new Bill(
                phase.ordinal(),
                lines,
                lines.stream().map(LineBody.Shown::total).reduce(Money.zero(terms.currency()), Money::plus));
    }

    private static LineBody.Shown shown(Item item, Quantity quantity, Price price) {
        var line = Line.priced(Line.Kind.USAGE, PhaseBody.UNSAVED, 1, item, quantity, price);
        return new LineBody.Shown(
                line.name(), line.description().replaceFirst("^Cycle 1: ", ""), quantity, line.total());
    }
}
