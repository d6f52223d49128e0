package dev.perennial.subscriptions.subscription;

import dev.perennial.contracts.merchant.Merchant;
import dev.perennial.contracts.time.TrialDuration;
import dev.perennial.platform.data.requests.Receipt;
import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.data.sql.Tx;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.web.Call;
import dev.perennial.platform.web.Field;
import dev.perennial.platform.web.Ids;
import dev.perennial.platform.web.Reply;
import dev.perennial.platform.web.WebUrl;
import dev.perennial.subscriptions.order.Charge;
import dev.perennial.subscriptions.order.CheckoutLinks;
import dev.perennial.subscriptions.payment.CardStore;
import dev.perennial.subscriptions.payment.Collector;
import dev.perennial.subscriptions.payment.Providers;
import dev.perennial.subscriptions.payment.Pursuer;
import dev.perennial.subscriptions.plan.Catalogue;
import dev.perennial.subscriptions.plan.Offer;
import dev.perennial.subscriptions.subscription.Agreement.PaymentMethodType;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Creates a subscription and, given a saved card, charges it before answering. */
@Singleton
class SignUp {
    static final int LONGEST_REFERENCE = 1024;

    private record Request(
            Field variation,
            Field customer,
            Field card,
            PaymentMethodType type,
            @Nullable TrialDuration trial,
            @Nullable String redirectUrl,
            @Nullable String externalReference) {
        static Request read(Field body) {
            var request = new Request(
                    body.get("plan_variation_id"),
                    body.get("customer_id"),
                    body.get("payment_method_id"),
                    body.get("payment_method_type")
                            .optional(type -> type.oneOf(PaymentMethodType.class))
                            .orElse(PaymentMethodType.AUTOMATIC),
                    body.get("trial_duration").orNull(trial -> TrialDuration.parse(trial.path(), trial.text(100))),
                    body.get("setup_order_redirect_url")
                            .orNull(url -> WebUrl.named(url).toString()),
                    body.get("external_reference").orNull(reference -> reference.anyText(LONGEST_REFERENCE)));
            request.variation.id();
            request.customer.id();
            if (request.card.optional(Field::id).isPresent() && request.type == PaymentMethodType.MANUAL) {
                throw request.card.invalid("must be left out when payment_method_type is manual");
            }
            return request;
        }
    }

    private record Created(Loaded loaded, Reply reply) {}

    private final Database database;
    private final Catalogue catalogue;
    private final Providers providers;
    private final CardStore cards;
    private final Subscriptions subscriptions;
    private final SubscriptionStore store;
    private final Collector collector;
    private final CheckoutLinks links;

    SignUp(
            Database database,
            Catalogue catalogue,
            Providers providers,
            CardStore cards,
            Subscriptions subscriptions,
            SubscriptionStore store,
            Collector collector,
            CheckoutLinks links) {
        this.database = database;
        this.catalogue = catalogue;
        this.providers = providers;
        this.cards = cards;
        this.subscriptions = subscriptions;
        this.store = store;
        this.collector = collector;
        this.links = links;
    }

    Uni<Reply> create(Call call, Receipt receipt) {
        var request = Request.read(call.body());
        return catalogue
                .onSale(call.merchant().id(), request.variation())
                .chain(offer -> database.inTransaction(tx -> record(tx, call, request, offer, receipt)))
                .chain(created ->
                        request.card().given() ? collect(created.loaded(), receipt) : Unis.item(created.reply()));
    }

    private Uni<Created> record(Tx tx, Call call, Request request, Offer offer, Receipt receipt) {
        var merchant = call.merchant();
        var currency = offer.variation().currency();
        if (request.type() == PaymentMethodType.AUTOMATIC) {
            providers.checkCollects(merchant, currency);
        }
        var agreement = new Agreement(
                Ids.next(),
                merchant.id(),
                request.customer().id(),
                request.type(),
                currency,
                request.trial() == null ? offer.trialDuration() : request.trial(),
                Ids.next(),
                request.redirectUrl(),
                call.now());
        var loaded = subscriptions.begin(merchant, agreement, offer, request.externalReference());
        var reply = Reply.created(SubscriptionBody.of(loaded.subscription(), links));
        return holdCustomer(tx, merchant, request.customer())
                .chain(() -> request.card().given() ? beginCharge(tx, loaded, request.card()) : Unis.done())
                .chain(() -> Unis.all(List.of(
                        subscriptions.save(tx, loaded, Pursuer.CALLER),
                        request.card().given() ? receipt.keepDraft(tx, reply) : receipt.keep(tx, reply))))
                .replaceWith(new Created(loaded, reply));
    }

    /** The lock keeps the customer from being deleted meanwhile. */
    private static Uni<?> holdCustomer(Tx tx, Merchant merchant, Field customer) {
        return tx.first(
                        "select id from customers where id = $1 and merchant_id = $2 and deleted_at is null for share",
                        row -> row.id("id"),
                        customer.id(),
                        merchant.id())
                .map(found ->
                        found.orElseThrow(() -> customer.invalid("is not the id of one of this merchant's customers")));
    }

    private Uni<?> beginCharge(Tx tx, Loaded loaded, Field card) {
        var agreement = loaded.agreement();
        return cards.hold(tx, agreement.customerId(), card)
                .invoke(cause ->
                        loaded.life().collecting().pay(agreement.setupOrderId(), card.id(), cause, loaded.now()));
    }

    private Uni<Reply> collect(Loaded loaded, Receipt receipt) {
        return collector
                .collectNow(loaded.life().journal().charges().stream()
                        .map(Charge::id)
                        .toList())
                .chain(() ->
                        store.read(loaded.merchant().id(), loaded.agreement().id()))
                .chain(stored ->
                        receipt.finish(Reply.created(SubscriptionBody.of(Documents.read(stored.document()), links))));
    }
}
