package dev.perennial.subscriptions.checkout;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.contracts.money.Money;
import dev.perennial.contracts.money.Quantity;
import dev.perennial.contracts.plan.Aggregation;
import dev.perennial.contracts.plan.Item;
import dev.perennial.contracts.plan.Phase;
import dev.perennial.contracts.plan.Price;
import dev.perennial.contracts.plan.Variation;
import dev.perennial.contracts.time.CycleDuration;
import dev.perennial.contracts.time.TrialDuration;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class TermsTest {
    private static final Currency GBP = Currency.getInstance("GBP");
    private static final Instant START = Instant.parse("2027-01-31T23:30:00Z");

    @Test
    void aTrialComesBeforeEveryPhase() {
        var terms = Terms.of(variation(monthly(1, 5_00, 3), monthly(2, 9_00, null)), new TrialDuration(14), START);

        assertThat(terms.next()).isEqualTo("Your trial ends on 14 February 2027, when £5.00 is due.");
        assertThat(terms.steps())
                .extracting(step -> step.when() + ": " + step.price())
                .containsExactly(
                        "First 14 days: Free trial",
                        "Next 3 periods: £5.00 every month",
                        "Then, until cancelled: £9.00 every month");
    }

    @Test
    void aSingleIntroductoryCycleRenewsAtTheNextPhasesFee() {
        var terms = Terms.of(variation(monthly(1, 1_00, 1), monthly(2, 9_00, null)), new TrialDuration(0), START);

        assertThat(terms.next()).isEqualTo("Renews on 28 February 2027 for £9.00.");
    }

    @Test
    void aPlanOfOneCycleDoesNotRenew() {
        var terms = Terms.of(variation(monthly(1, 9_00, 1)), null, START);

        assertThat(terms.next()).isEqualTo("Ends on 28 February 2027, and does not renew.");
        assertThat(terms.steps())
                .extracting(Terms.Step::price)
                .containsExactly("£9.00 every month", "The subscription ends");
    }

    @Test
    void usageIsPricedByTierAndPackage() {
        var tiers = new Price.Graduated(List.of(
                new Price.Tier(Quantity.of("5000"), Money.zero(GBP)), new Price.Tier(null, Money.of(5_00, GBP))));
        var messages = new Item.Usage(
                UUID.randomUUID(), "Messages", "message", Quantity.of("1000"), "sms", Aggregation.SUM, tiers);
        var seats = new Item.Usage(
                UUID.randomUUID(),
                "Seats",
                "seat",
                Quantity.ONE,
                "seats",
                Aggregation.MAX,
                new Price.PerUnit(Money.of(2_00, GBP)));

        var terms = Terms.of(variation(monthly(1, 9_00, null, messages, seats)), null, START);

        assertThat(terms.next()).isEqualTo("Renews on 28 February 2027 for £9.00, plus usage.");
        assertThat(terms.steps().get(0).usage())
                .containsExactly(
                        "Messages: £0.00 per 1,000 up to 5,000, then £5.00 per 1,000",
                        "Seats (highest count): £2.00 per seat");
    }

    private static Variation variation(Phase... phases) {
        return new Variation(UUID.randomUUID(), List.of(phases));
    }

    private static Phase monthly(int ordinal, long pence, @Nullable Integer cycles, Item... items) {
        return new Phase(
                UUID.randomUUID(), ordinal, CycleDuration.of("P1M"), cycles, GBP, Money.of(pence, GBP), List.of(items));
    }
}
