package dev.perennial.subscriptions.subscription;

import dev.perennial.contracts.merchant.Merchant;
import dev.perennial.contracts.time.TrialDuration;
import dev.perennial.platform.data.events.Traces;
import dev.perennial.platform.data.requests.Receipt;
import dev.perennial.platform.data.sql.Columns;
import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.data.sql.Tx;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.data.work.Batcher;
import dev.perennial.platform.web.Call;
import dev.perennial.platform.web.Field;
import dev.perennial.platform.web.Ids;
import dev.perennial.platform.web.Reply;
import dev.perennial.platform.web.WebUrl;
import dev.perennial.subscriptions.order.Charge;
import dev.perennial.subscriptions.order.CheckoutLinks;
import dev.perennial.subscriptions.order.Order;
import dev.perennial.subscriptions.payment.CardStore;
import dev.perennial.subscriptions.payment.Collector;
import dev.perennial.subscriptions.payment.Providers;
import dev.perennial.subscriptions.payment.Pursuer;
import dev.perennial.subscriptions.plan.Catalogue;
import dev.perennial.subscriptions.plan.Offer;
import dev.perennial.subscriptions.subscription.Agreement.PaymentMethodType;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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

    private record Entry(Merchant merchant, Instant now, Request request, Offer offer, Receipt receipt) {}

    private record Created(Entry entry, Loaded loaded, Reply reply) {
        Uni<Reply> keep(Tx tx) {
            return entry.request().card().given()
                    ? entry.receipt().keepDraft(tx, reply)
                    : entry.receipt().keep(tx, reply);
        }
    }

    private final Batcher<Entry, Created> together = new Batcher<>(1, 100, this::record);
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
                .invoke(offer -> checkCollectable(call.merchant(), request, offer))
                .map(offer -> new Entry(call.merchant(), call.now(), request, offer, receipt))
                .chain(entry ->
                        Traces.following() ? record(List.of(entry)).map(alone -> alone.get(0)) : together.submit(entry))
                .chain(created ->
                        request.card().given() ? collect(created.loaded(), receipt) : Unis.item(created.reply()));
    }

    private void checkCollectable(Merchant merchant, Request request, Offer offer) {
        if (request.type() == PaymentMethodType.AUTOMATIC) {
            providers.checkCollects(merchant, offer.variation().currency());
        }
    }

    /** A refusal fails them all, and the batcher then tries each alone. */
    private Uni<List<Created>> record(List<Entry> entries) {
        var cardIds = entries.stream()
                .flatMap(entry -> entry.request().card().optional(Field::id).stream())
                .toList();
        return database.inTransaction(tx -> holdCustomers(tx, entries)
                .chain(() -> cards.hold(tx, cardIds))
                .map(held -> entries.stream().map(entry -> begin(entry, held)).toList())
                .call(created -> save(tx, created)));
    }

    /** The lock keeps a customer from being deleted meanwhile. */
    private static Uni<?> holdCustomers(Tx tx, List<Entry> entries) {
        return tx.list(
                        "select id, merchant_id from customers where id = any($1) and deleted_at is null for share",
                        row -> Map.entry(row.id("id"), row.id("merchant_id")),
                        Columns.of(entries)
                                .id(entry -> entry.request().customer().id())
                                .arguments())
                .invoke(found -> entries.forEach(entry -> {
                    var customer = entry.request().customer();
                    if (!found.contains(
                            Map.entry(customer.id(), entry.merchant().id()))) {
                        throw customer.invalid("is not the id of one of this merchant's customers");
                    }
                }));
    }

    private Created begin(Entry entry, CardStore.Held held) {
        var request = entry.request();
        var offer = entry.offer();
        var agreement = new Agreement(
                Ids.next(),
                entry.merchant().id(),
                request.customer().id(),
                request.type(),
                offer.variation().currency(),
                request.trial() == null ? offer.trialDuration() : request.trial(),
                Ids.next(),
                request.redirectUrl(),
                entry.now());
        var loaded = subscriptions.begin(entry.merchant(), agreement, offer, request.externalReference());
        if (request.card().given()) {
            var cause = held.cause(agreement.customerId(), request.card());
            // An order that is held waits for the operator, and is then paid like any setup order.
            if (loaded.subscription().orders.stream().noneMatch(Order::held)) {
                loaded.life()
                        .collecting()
                        .pay(agreement.setupOrderId(), request.card().id(), cause, entry.now());
            }
        }
        return new Created(entry, loaded, Reply.created(SubscriptionBody.of(loaded.subscription(), links)));
    }

    private Uni<Void> save(Tx tx, List<Created> created) {
        var writes = new ArrayList<Uni<?>>();
        writes.add(subscriptions.save(tx, created.stream().map(Created::loaded).toList(), Pursuer.CALLER));
        created.forEach(one -> writes.add(one.keep(tx)));
        return Unis.all(writes);
    }

    private Uni<Reply> collect(Loaded loaded, Receipt receipt) {
        return collector
                .collectNow(
                        loaded.merchant(),
                        loaded.life().journal().charges().stream()
                                .map(Charge::id)
                                .toList())
                .chain(() ->
                        store.read(loaded.merchant().id(), loaded.agreement().id()))
                .chain(stored ->
                        receipt.finish(Reply.created(SubscriptionBody.of(Documents.read(stored.document()), links))));
    }
}
