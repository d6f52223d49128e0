package dev.perennial.subscriptions.checkout;

import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.cycle.SubscriptionState;
import dev.perennial.contracts.merchant.Merchant;
import dev.perennial.platform.data.merchants.MerchantDirectory;
import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.web.Field;
import dev.perennial.subscriptions.order.OrderReader;
import dev.perennial.subscriptions.payment.PaymentProvider;
import dev.perennial.subscriptions.payment.Providers;
import dev.perennial.subscriptions.plan.Offer;
import dev.perennial.subscriptions.subscription.Subscriptions;
import io.quarkus.arc.All;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;

/** Finds what a checkout shows, and who takes its card. */
@Singleton
class Checkouts {
    private final Database database;
    private final MerchantDirectory merchants;
    private final OrderReader orders;
    private final Subscriptions subscriptions;
    private final Providers providers;
    private final List<CardPage> cardPages;

    Checkouts(
            Database database,
            MerchantDirectory merchants,
            OrderReader orders,
            Subscriptions subscriptions,
            Providers providers,
            @All List<CardPage> cardPages) {
        this.database = database;
        this.merchants = merchants;
        this.orders = orders;
        this.subscriptions = subscriptions;
        this.providers = providers;
        this.cardPages = cardPages;
    }

    Uni<Checkout> byToken(String token) {
        return Field.parseId(token)
                .map(orders::ownerOfToken)
                .orElse(Unis.item(Optional.empty()))
                .map(found -> found.orElseThrow(() -> Refusal.notFound("Checkout", token)))
                .chain(owner -> merchants.byId(owner.merchantId()).chain(merchant -> read(merchant, owner)));
    }

    Uni<Checkout> again(Checkout earlier) {
        return orders.body(earlier.merchant().id(), earlier.order().id())
                .map(order -> new Checkout(earlier.merchant(), earlier.owner(), order, earlier.planName()));
    }

    /** What the customer is about to agree to. Empty unless the order would start the subscription. */
    Uni<Optional<Terms>> terms(Checkout checkout) {
        return subscriptions
                .read(checkout.merchant(), checkout.owner().subscriptionId())
                .map(loaded -> loaded.offers().values().stream()
                        .filter(only -> loaded.subscription().state() == SubscriptionState.PENDING)
                        .findFirst()
                        .map(offer ->
                                Terms.of(offer.variation(), loaded.agreement().trialDuration(), loaded.now())));
    }

    boolean takesTestCards(Merchant merchant) {
        return providerName(merchant).equals(Optional.of(Providers.SANDBOX));
    }

    Optional<CardPage> cardPage(Merchant merchant) {
        return providerName(merchant)
                .flatMap(name -> cardPages.stream()
                        .filter(page -> page.provider().equals(name))
                        .findFirst());
    }

    private Optional<String> providerName(Merchant merchant) {
        return providers.of(merchant).map(PaymentProvider::name);
    }

    private Uni<Checkout> read(Merchant merchant, OrderReader.Owner owner) {
        return database.one(
                        "select o.record from subscriptions s join offers o using (variation_id) where s.id = $1",
                        row -> row.json("record", Offer.class).planName(),
                        owner.subscriptionId())
                .chain(planName -> orders.body(merchant.id(), owner.orderId())
                        .map(order -> new Checkout(merchant, owner, order, planName)));
    }
}
