package dev.perennial.subscriptions.stripe;

import dev.perennial.contracts.merchant.Merchant;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.subscriptions.order.Chargeable;
import dev.perennial.subscriptions.payment.Attempt;
import dev.perennial.subscriptions.payment.Outcome;
import dev.perennial.subscriptions.payment.PaymentProvider;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Currency;
import java.util.Optional;

/** Charges and refunds through a merchant's own Stripe account. */
@Singleton
public class StripeProvider implements PaymentProvider {
    private final StripeApi api;

    StripeProvider(StripeApi api) {
        this.api = api;
    }

    @Override
    public String name() {
        return StripeApi.NAME;
    }

    @Override
    public Optional<Chargeable> chargeable(Currency currency) {
        return StripeUnits.chargeable(currency);
    }

    /** Nothing is confirmed before its id is stored, so an attempt is only ever paid by one intent. */
    @Override
    public Uni<Outcome> charge(Merchant merchant, Attempt attempt, Memory memory) {
        if (attempt.amount().signum() == 0) {
            return Unis.item(new Outcome.Succeeded());
        }
        var reference = attempt.reference() != null
                ? Unis.item(attempt.reference())
                : api.call(merchant, stripe -> new Charging(stripe, attempt).prepare())
                        .chain(memory::remember);
        return concluding(reference.chain(
                id -> api.call(merchant, stripe -> new Charging(stripe, attempt).conclude(id))));
    }

    @Override
    public Uni<Outcome> refund(Merchant merchant, Attempt attempt, Memory memory) {
        return concluding(api.call(merchant, stripe -> new Refunding(stripe, attempt).findOrMake())
                .call(refund ->
                        refund.map(made -> memory.remember(made.getId())).orElse(Unis.item("")))
                .map(refund -> refund.map(Refunding::outcome).orElse(new Outcome.Declined(Outcome.TECHNICAL_ERROR))));
    }

    private static Uni<Outcome> concluding(Uni<Outcome> outcome) {
        return outcome.onFailure(StripeApi.Unresolved.class).recoverWithItem(StripeApi.Unresolved::outcome);
    }
}
