package dev.perennial.contracts.plan;

import dev.perennial.contracts.money.Money;
import dev.perennial.contracts.money.Quantity;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a quantity costs. Each model splits the quantity into parts; the charge is their sum, rounded once. */
public sealed interface Price {
    /** Some of the quantity, at a price for each package of it. */
    record Part(Quantity quantity, Money price) {}

    /** Never empty. */
    List<Part> parts(Quantity quantity);

    default Money of(Quantity quantity, Quantity packageSize) {
        var parts = parts(quantity);
        var exact = BigDecimal.ZERO;
        for (var part : parts) {
            exact = exact.add(part.quantity()
                    .inPackagesOf(packageSize)
                    .value()
                    .multiply(new BigDecimal(part.price().amount())));
        }
        return Money.rounded(exact, parts.get(0).price().currency());
    }

    record PerUnit(Money each) implements Price {
        @Override
        public List<Part> parts(Quantity quantity) {
            return List.of(new Part(quantity, each));
        }
    }

    /** Each tier prices the part of the quantity between the previous threshold and its own. */
    record Graduated(List<Tier> tiers) implements Price {
        @Override
        public List<Part> parts(Quantity quantity) {
            var parts = new ArrayList<Part>();
            var priced = Quantity.ZERO;
            for (var tier : tiers) {
                var reached = tier.upTo() == null ? quantity : quantity.min(tier.upTo());
                parts.add(new Part(reached.minus(priced), tier.each()));
                priced = reached;
                if (priced.equals(quantity)) {
                    break;
                }
            }
            return parts;
        }
    }

    /** The last tier has no threshold. */
    record Tier(@Nullable Quantity upTo, Money each) {}
}
