package dev.perennial.subscriptions.subscription;

import dev.perennial.contracts.merchant.MerchantClock;
import dev.perennial.contracts.merchant.Settings;
import dev.perennial.contracts.money.Money;
import dev.perennial.contracts.plan.Phase;
import dev.perennial.contracts.plan.Variation;
import dev.perennial.contracts.time.CycleDuration;
import dev.perennial.platform.web.Json;
import dev.perennial.subscriptions.order.Charge;
import dev.perennial.subscriptions.order.Chargeable;
import dev.perennial.subscriptions.order.Order;
import dev.perennial.subscriptions.plan.Offer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;

/** One subscription lived by the rules alone, saved and loaded again between steps, with a provider told what to answer. */
final class Customer {
    static final Currency GBP = Currency.getInstance("GBP");

    final List<Order> orders = new ArrayList<>();
    final List<String> events = new ArrayList<>();
    final List<Charge> charges = new ArrayList<>();
    Chargeable chargeable = Chargeable.ANY;
    MerchantClock clock = MerchantClock.standingAt(Instant.EPOCH);
    Instant now = day("2027-03-01");
    String document = "";

    private final Offer offer;
    private long ids;

    Customer(String duration, long fee) {
        var phase = new Phase(nextId(), 1, CycleDuration.of(duration), null, GBP, Money.of(fee, GBP), List.of());
        offer = new Offer(nextId(), "Plan", null, new Variation(nextId(), List.of(phase)));
    }

    static Instant day(String date) {
        return Instant.parse(date + "T00:00:00Z");
    }

    /** Leaves the first charge in flight. */
    Customer signUp() {
        var agreement = new Agreement(
                nextId(), nextId(), nextId(), Agreement.PaymentMethodType.AUTOMATIC, GBP, null, nextId(), null, now);
        var life = Life.begin(agreement, offer, null, circumstances());
        life.collecting().pay(agreement.setupOrderId(), nextId(), Charge.Cause.NEW_CARD, now);
        save(life);
        return this;
    }

    void on(String date) {
        now = day(date);
        does(life -> {});
    }

    void chargeSucceeds() {
        does(life -> life.collecting().succeeded(lastCharge()));
    }

    void chargeIsDeclined() {
        does(life -> life.collecting().declined(lastCharge(), "insufficient_funds", now));
    }

    void chargeStalls() {
        does(life -> life.collecting().stalled(lastCharge()));
    }

    void cancels() {
        does(life -> life.changing().cancel(now));
    }

    void does(Consumer<Life> action) {
        var life = new Life(subscription(), circumstances());
        action.accept(life);
        life.advance(now);
        save(life);
    }

    Subscription subscription() {
        return Documents.read(document);
    }

    UUID lastCharge() {
        return charges.get(charges.size() - 1).id();
    }

    List<String> bills() {
        return orders.stream()
                .map(order -> order.bill().total().amount() + " " + Json.name(order.state()))
                .toList();
    }

    private void save(Life life) {
        var journal = life.journal();
        orders.addAll(journal.newOrders());
        journal.changedOrders()
                .forEach(changed -> orders.replaceAll(order -> order.id().equals(changed.id()) ? changed : order));
        journal.events().forEach(event -> events.add(event.type()));
        charges.addAll(journal.charges());
        document = Documents.write(life.subscription());
    }

    private Circumstances circumstances() {
        return new Circumstances(Settings.DEFAULTS, clock, chargeable, id -> offer, this::nextId, this::nextId);
    }

    private UUID nextId() {
        return new UUID(0, ++ids);
    }
}
