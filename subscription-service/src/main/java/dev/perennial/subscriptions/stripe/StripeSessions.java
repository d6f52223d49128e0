package dev.perennial.subscriptions.stripe;

import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.merchant.Merchant;
import dev.perennial.platform.data.merchants.MerchantDirectory;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.data.work.Loops;
import dev.perennial.subscriptions.checkout.CardPage;
import dev.perennial.subscriptions.checkout.Checkout;
import dev.perennial.subscriptions.order.OrderReader;
import dev.perennial.subscriptions.payment.Paying;
import dev.perennial.subscriptions.stripe.SessionCalls.Standing;
import dev.perennial.subscriptions.stripe.SessionStore.Open;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import org.jboss.logging.Logger;

/** Opens Checkout Sessions, and settles each the same way whether a redirect, a webhook or polling brings it up. */
@Startup
@Singleton
class StripeSessions implements CardPage {
    private static final Logger LOG = Logger.getLogger(StripeSessions.class);
    private static final int POLLED_AT_ONCE = 20;

    private final StripeApi api;
    private final SessionStore store;
    private final MerchantDirectory merchants;
    private final OrderReader orders;
    private final Paying paying;

    StripeSessions(
            StripeApi api,
            SessionStore store,
            MerchantDirectory merchants,
            OrderReader orders,
            Paying paying,
            Loops loops) {
        this.api = api;
        this.store = store;
        this.merchants = merchants;
        this.orders = orders;
        this.paying = paying;
        loops.add("Polling Stripe's sessions", Duration.ofSeconds(2), this::poll);
    }

    @Override
    public String provider() {
        return StripeApi.NAME;
    }

    @Override
    public String title() {
        return "Stripe";
    }

    /** Nobody has a session's address before it is recorded, so none that is paid can be lost. */
    @Override
    public Uni<String> open(Checkout checkout, String done, String left) {
        var merchant = checkout.merchant();
        return store.ofOrder(checkout.order().id())
                .chain(earlier -> Unis.each(earlier, session -> expire(merchant, session)))
                .chain(() -> store.stripeCustomer(checkout.owner().customerId()))
                .chain(customer -> api.call(
                        merchant, stripe -> new NewSession(stripe, checkout, done, left).create(customer.orElse(null))))
                .call(session -> store.add(session.getId(), checkout.owner()))
                .map(session -> session.getUrl());
    }

    @Override
    public Uni<Void> catchUp(Checkout checkout) {
        return store.ofOrder(checkout.order().id())
                .chain(sessions -> Unis.each(sessions, session -> settle(checkout.merchant(), session)));
    }

    /** One that is not Perennial's, or has been settled, is passed over. */
    Uni<Void> settle(Merchant merchant, String sessionId) {
        return store.find(merchant.id(), sessionId)
                .chain(found -> found.map(session -> settle(merchant, session)).orElse(Unis.done()));
    }

    private Uni<Void> settle(Merchant merchant, Open session) {
        if (session.unwanted()) {
            return release(merchant, session);
        }
        return api.call(merchant, stripe -> new SessionCalls(stripe).standing(session.id()))
                .chain(standing -> {
                    if (standing instanceof Standing.Complete complete) {
                        return pay(merchant, session, complete);
                    }
                    return standing instanceof Standing.Dead ? store.forget(session.id()) : Unis.done();
                });
    }

    private Uni<Void> pay(Merchant merchant, Open session, Standing.Complete complete) {
        return orders.owner(merchant.id(), session.orderId())
                .chain(order -> paying.withNewCard(
                        merchant,
                        order,
                        complete.card(),
                        complete.intentId(),
                        (tx, attemptId) -> store.use(tx, session.id())))
                .replaceWithVoid()
                .onFailure(failure ->
                        failure instanceof Refusal refusal && refusal.kind() == Refusal.Kind.AGAINST_THE_RULES)
                .recoverWithUni(() ->
                        store.giveUp(session.id()).chain(unused -> unused ? release(merchant, session) : Unis.done()));
    }

    private Uni<Void> release(Merchant merchant, Open session) {
        return api.call(merchant, stripe -> new SessionCalls(stripe).release(session.id()))
                .chain(released -> released ? store.forget(session.id()) : Unis.done());
    }

    /** If this fails, the session stays recorded: whichever is completed first pays, and the other is released. */
    private Uni<Void> expire(Merchant merchant, Open session) {
        return api.call(merchant, stripe -> new SessionCalls(stripe).expire(session.id()))
                .chain(() -> store.forget(session.id()))
                .onFailure(StripeApi.Unresolved.class)
                .recoverWithNull();
    }

    private Uni<Boolean> poll() {
        return store.claim(POLLED_AT_ONCE)
                .chain(due ->
                        Unis.all(due.stream().map(this::check).toList()).replaceWith(due.size() == POLLED_AT_ONCE));
    }

    private Uni<Void> check(Open session) {
        return merchants
                .byId(session.merchantId())
                .chain(merchant -> settle(merchant, session))
                .onFailure()
                .invoke(failure -> LOG.warnf(
                        "A Stripe session of order %s will be looked at again: %s", session.orderId(), failure))
                .onFailure()
                .recoverWithNull();
    }
}
