package dev.perennial.gateway.plan;

import static java.util.Objects.requireNonNullElse;

import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.money.Quantity;
import dev.perennial.contracts.plan.Aggregation;
import dev.perennial.contracts.time.CycleDuration;
import dev.perennial.contracts.time.TrialDuration;
import dev.perennial.gateway.api.ItemBody;
import dev.perennial.gateway.api.PhaseBody;
import dev.perennial.gateway.form.Figures;
import dev.perennial.platform.web.Field;
import java.math.BigInteger;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Currency;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns what was typed into the API's request, and notes each field that cannot be read. */
final class DraftReader {
    private static final Set<String> WORDS_ONLY = Set.of("name", "unit", "code");
    private static final Currency STAND_IN = Currency.getInstance("GBP");

    record NewPlan(String name, @Nullable TrialDuration trialDuration, List<NewVariation> variations) {}

    record NewVariation(List<PhaseBody> phases) {}

    record Problem(Draft part, String key, String message) {}

    private final List<Problem> problems = new ArrayList<>();
    private final IdentityHashMap<ItemBody, Quantity> samples = new IdentityHashMap<>();
    private final NewPlan plan;

    DraftReader(Draft draft) {
        var name = words(draft, "name", "The plan's name");
        var trial = optional(
                draft,
                "trial",
                text -> TrialDuration.parse("The trial", "P" + Figures.whole("The trial", text, 0) + "D"));
        plan = new NewPlan(
                name, trial, draft.parts().stream().map(this::variation).toList());
    }

    /** Meaningful only if there are no problems. */
    NewPlan plan() {
        return plan;
    }

    List<Problem> problems() {
        return problems;
    }

    /** Those that stand in the way of a preview. */
    List<String> problemsWithPrices() {
        return problems.stream()
                .filter(problem -> !WORDS_ONLY.contains(problem.key()))
                .map(Problem::message)
                .distinct()
                .toList();
    }

    List<Preview> previews(Instant start) {
        int trialDays = plan.trialDuration() == null ? 0 : plan.trialDuration().days();
        return plan.variations().stream()
                .map(variation -> Preview.of(
                        trialDays, variation.phases(), start, item -> samples.getOrDefault(item, Quantity.ZERO)))
                .toList();
    }

    void markAll() {
        problems.forEach(problem -> problem.part().mark(problem.key(), problem.message()));
    }

    /** A field that has not been reached yet is no mistake. */
    void markTyped() {
        problems.stream()
                .filter(problem -> !problem.part().value(problem.key()).isEmpty())
                .forEach(problem -> problem.part().mark(problem.key(), problem.message()));
    }

    private NewVariation variation(Draft variation) {
        var currency = read(
                variation,
                "currency",
                STAND_IN,
                text -> Field.ofText("The currency", text.toUpperCase(Locale.ROOT))
                        .currency());
        var phases = variation.parts();
        return new NewVariation(IntStream.range(0, phases.size())
                .mapToObj(i -> phase(phases.get(i), i + 1, i + 1 == phases.size(), currency))
                .toList());
    }

    private PhaseBody phase(Draft phase, int ordinal, boolean last, Currency currency) {
        var duration = read(phase, "every", CycleDuration.of("P1M"), text -> {
            var period = phase.value("period");
            return CycleDuration.parse(
                    "A cycle's length",
                    (period.equals("H") ? "PT" : "P") + Figures.whole("A cycle's length", text, 1) + period);
        });
        var count = optional(phase, "count", text -> Figures.whole("The number of cycles", text, 1));
        if (!last && phase.value("count").isEmpty()) {
            problems.add(new Problem(
                    phase, "count", "Phase " + ordinal + " needs a number of cycles, as another follows it"));
        }
        boolean hasFee = !phase.hasFlatItems()
                && (phase.parts().isEmpty() || !phase.value("fee").isEmpty());
        var fee = hasFee ? amount(phase, "fee", "The fee of phase " + ordinal, currency) : null;
        var items = phase.parts().stream().map(item -> item(item, currency)).toList();
        return new PhaseBody(null, ordinal, duration, count, fee, currency, items.isEmpty() ? null : items);
    }

    private ItemBody item(Draft item, Currency currency) {
        var name = words(item, "name", "An item's name");
        var unit = words(item, "unit", "An item's unit");
        if (!item.usage()) {
            var quantity = read(item, "quantity", Quantity.ONE, text -> Figures.quantity("An item's quantity", text));
            return new ItemBody(
                    ItemBody.FLAT,
                    name,
                    unit,
                    currency,
                    null,
                    quantity,
                    amount(item, "price", "An item's price", currency),
                    null,
                    null,
                    null);
        }
        var aggregation = read(
                item,
                "aggregation",
                Aggregation.SUM,
                text -> text.isEmpty()
                        ? Aggregation.SUM
                        : Field.ofText("What is billed", text).oneOf(Aggregation.class));
        var size = optional(item, "package", text -> above("The package size", text, Quantity.ZERO));
        var tiers = tiers(item.parts(), currency);
        boolean graduated = tiers.size() > 1;
        var body = new ItemBody(
                ItemBody.USAGE,
                name,
                unit,
                currency,
                size,
                null,
                graduated ? null : tiers.get(0).amount(),
                words(item, "code", "An item's code"),
                aggregation,
                graduated ? tiers : null);
        samples.put(
                body,
                requireNonNullElse(
                        optional(item, "sample", text -> Figures.quantity("The sample usage", text)), Quantity.ZERO));
        return body;
    }

    private List<ItemBody.Tier> tiers(List<Draft> drafts, Currency currency) {
        var tiers = new ArrayList<ItemBody.Tier>();
        var reached = Quantity.ZERO;
        for (var tier : drafts) {
            var previous = reached;
            boolean last = tiers.size() + 1 == drafts.size();
            reached =
                    last ? reached : read(tier, "threshold", previous, text -> above("A tier's limit", text, previous));
            tiers.add(new ItemBody.Tier(last ? null : reached, amount(tier, "price", "A usage price", currency)));
        }
        return tiers;
    }

    private static Quantity above(String label, String text, Quantity floor) {
        var quantity = Figures.quantity(label, text);
        if (quantity.compareTo(floor) <= 0) {
            throw Refusal.invalid(label, "must be above " + floor.display());
        }
        return quantity;
    }

    private BigInteger amount(Draft part, String key, String label, Currency currency) {
        return read(
                part,
                key,
                BigInteger.ZERO,
                text -> Figures.money(label, text, currency).amount());
    }

    private String words(Draft part, String key, String label) {
        if (part.value(key).isEmpty()) {
            problems.add(new Problem(part, key, Refusal.missing(label).getMessage()));
            return key.equals("name") ? "Unnamed" : key;
        }
        return part.value(key);
    }

    private <T> @Nullable T optional(Draft part, String key, Function<String, T> reader) {
        return part.value(key).isEmpty()
                ? null
                : read(part, key, Optional.<T>empty(), reader.andThen(Optional::of))
                        .orElse(null);
    }

    /** @param standIn lets the reading go on, so that every problem is found at once */
    private <T> T read(Draft part, String key, T standIn, Function<String, T> reader) {
        try {
            return reader.apply(part.value(key));
        } catch (Refusal refusal) {
            problems.add(new Problem(part, key, refusal.getMessage()));
            return standIn;
        }
    }
}
