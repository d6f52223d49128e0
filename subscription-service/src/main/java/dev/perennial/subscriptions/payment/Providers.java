package dev.perennial.subscriptions.payment;

import static java.util.stream.Collectors.toMap;

import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.merchant.Merchant;
import dev.perennial.subscriptions.order.Chargeable;
import io.quarkus.arc.All;
import jakarta.inject.Singleton;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Which provider serves a merchant. A live merchant never gets the sandbox's. */
@Singleton
public class Providers {
    public static final String SANDBOX = "sandbox";

    private final Map<String, PaymentProvider> byName;

    Providers(@All List<PaymentProvider> providers) {
        byName = providers.stream().collect(toMap(PaymentProvider::name, provider -> provider));
    }

    /** The one that takes the merchant's new cards. */
    public Optional<PaymentProvider> of(Merchant merchant) {
        return named(
                merchant,
                merchant.provider() == null ? SANDBOX : merchant.provider().name());
    }

    Optional<PaymentProvider> named(Merchant merchant, String name) {
        return name.equals(SANDBOX) && !merchant.sandbox() ? Optional.empty() : Optional.ofNullable(byName.get(name));
    }

    public Chargeable chargeable(Merchant merchant, Currency currency) {
        return of(merchant).flatMap(provider -> provider.chargeable(currency)).orElse(Chargeable.ANY);
    }

    /** Refuses an automatic subscription that could never be collected. */
    public void checkCollects(Merchant merchant, Currency currency) {
        var provider = of(merchant)
                .orElseThrow(
                        () -> Refusal.rule(
                                "payment_provider_missing",
                                "This merchant has no payment provider; have the operator set one under /admin, or use payment_method_type \"manual\""));
        if (provider.chargeable(currency).isEmpty()) {
            throw Refusal.rule(
                    "currency_not_supported",
                    "The payment provider, " + provider.name() + ", cannot charge the currency " + currency
                            + "; use payment_method_type \"manual\"");
        }
    }
}
