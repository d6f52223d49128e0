package dev.perennial.plans.plan;

import dev.perennial.contracts.money.Quantity;
import dev.perennial.contracts.plan.Aggregation;
import dev.perennial.contracts.plan.Item;
import dev.perennial.contracts.plan.Phase;
import dev.perennial.contracts.plan.Plan;
import dev.perennial.contracts.plan.Price;
import dev.perennial.contracts.plan.Variation;
import dev.perennial.contracts.time.CycleDuration;
import dev.perennial.contracts.time.TrialDuration;
import java.math.BigInteger;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A plan in the Revolut dialect. */
record PlanView(
        UUID id,
        String name,
        @Nullable TrialDuration trialDuration,
        Plan.State state,
        Instant createdAt,
        Instant updatedAt,
        List<VariationView> variations) {

    static PlanView of(Plan plan) {
        return new PlanView(
                plan.id(),
                plan.name(),
                plan.trialDuration(),
                plan.state(),
                plan.createdAt(),
                plan.updatedAt(),
                plan.variations().stream().map(VariationView::of).toList());
    }

    record VariationView(UUID id, @Nullable String razorpayPlanId, List<PhaseView> phases) {
        static VariationView of(Variation variation) {
            return new VariationView(
                    variation.id(),
                    ShortId.ofFlatRate(variation).orElse(null),
                    variation.phases().stream().map(PhaseView::of).toList());
        }
    }

    record PhaseView(
            UUID id,
            int ordinal,
            CycleDuration cycleDuration,
            @Nullable Integer cycleCount,
            @Nullable BigInteger amount,
            Currency currency,
            @Nullable List<ItemView> subscriptionItems) {
        static PhaseView of(Phase phase) {
            return new PhaseView(
                    phase.id(),
                    phase.ordinal(),
                    phase.cycleDuration(),
                    phase.cycleCount(),
                    phase.amount() == null ? null : phase.amount().amount(),
                    phase.currency(),
                    phase.items().isEmpty()
                            ? null
                            : phase.items().stream().map(ItemView::of).toList());
        }
    }

    /** Platform's JSON names each case in a "type" field. */
    sealed interface ItemView {
        static ItemView of(Item item) {
            return item instanceof Item.Usage usage ? Usage.of(usage) : Flat.of((Item.Flat) item);
        }

        record Flat(
                UUID id,
                String name,
                String unit,
                Quantity packageSize,
                Quantity quantity,
                BigInteger amount,
                Currency currency)
                implements ItemView {
            static Flat of(Item.Flat item) {
                return new Flat(
                        item.id(),
                        item.name(),
                        item.unit(),
                        item.packageSize(),
                        item.quantity(),
                        item.price().amount(),
                        item.price().currency());
            }
        }

        record Usage(
                UUID id,
                String name,
                String unit,
                Quantity packageSize,
                String code,
                Aggregation usageAggregationMethod,
                @Nullable BigInteger amount,
                @Nullable List<TierView> tiers,
                Currency currency)
                implements ItemView {
            static Usage of(Item.Usage item) {
                return new Usage(
                        item.id(),
                        item.name(),
                        item.unit(),
                        item.packageSize(),
                        item.code(),
                        item.aggregation(),
                        item.price() instanceof Price.PerUnit price
                                ? price.each().amount()
                                : null,
                        item.price() instanceof Price.Graduated price
                                ? price.tiers().stream().map(TierView::of).toList()
                                : null,
                        PlanRules.currencyOf(item));
            }
        }
    }

    record TierView(@Nullable Quantity upperQuantityThreshold, BigInteger amount) {
        static TierView of(Price.Tier tier) {
            return new TierView(tier.upTo(), tier.each().amount());
        }
    }
}
