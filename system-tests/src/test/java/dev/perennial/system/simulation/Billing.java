package dev.perennial.system.simulation;

import com.fasterxml.jackson.databind.JsonNode;
import dev.perennial.contracts.cycle.Schedule;
import dev.perennial.contracts.cycle.SubscriptionState;
import dev.perennial.contracts.event.SubscriptionEvent;
import dev.perennial.contracts.merchant.MerchantClock;
import dev.perennial.contracts.time.Instants;
import dev.perennial.launcher.audit.History;
import dev.perennial.platform.web.Json;
import dev.perennial.subscriptions.order.Order;
import dev.perennial.subscriptions.subscription.Agreement;
import dev.perennial.subscriptions.subscription.Circumstances;
import dev.perennial.subscriptions.subscription.Documents;
import dev.perennial.subscriptions.subscription.Journal;
import dev.perennial.subscriptions.subscription.Life;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** subscription-service's rules, with its tables and its timer in memory. The subscription is stored as text between steps. */
final class Billing {
    final Topic<SubscriptionEvent> topic = new Topic<>();
    final Map<UUID, Order> orders = new LinkedHashMap<>();
    final NavigableMap<Integer, Journal.Period> periods = new TreeMap<>();
    final Agreement agreement;

    /** This service's copy of the merchant's clock. */
    Instant now;

    String document = "";
    Optional<Instant> awaitsAt = Optional.empty();
    private Optional<Instant> dueAt = Optional.empty();
    private final Shop shop;
    private final Dice ids;
    private final Provider provider;

    Billing(Shop shop, Agreement agreement, Dice ids, Provider provider) {
        this.shop = shop;
        this.agreement = agreement;
        this.ids = ids;
        this.provider = provider;
        now = agreement.createdAt();
        save(Life.begin(agreement, shop.offers.get(0), null, circumstances()));
    }

    Life load() {
        return new Life(Documents.read(document), circumstances());
    }

    /** As an event, the timer or an outcome does. */
    void wake(Consumer<Life> change) {
        var life = load();
        change.accept(life);
        life.advance(life.now(now));
        save(life);
    }

    boolean timerIsDue() {
        return dueAt.filter(at -> !at.isAfter(now)).isPresent();
    }

    /** The subscription, if nothing is due before a command. If something is, it does what it can of that. */
    Optional<Life> upToDate(boolean pastRatings) {
        var life = load();
        var time = life.now(now);
        if (!(pastRatings ? life.behindButForRatings(time) : life.behind(time))) {
            return Optional.of(life);
        }
        if (pastRatings) {
            life.advancePastRatings(time);
        } else {
            life.advance(time);
        }
        save(life);
        return Optional.empty();
    }

    void save(Life life) {
        var journal = life.journal();
        journal.periods().forEach(period -> periods.put(period.terms().number(), period));
        Stream.concat(journal.newOrders().stream(), journal.changedOrders().stream())
                .forEach(order -> orders.put(order.id(), order));
        journal.charges().forEach(provider::record);
        topic.publish(journal.events());
        document = Documents.write(life.subscription());
        dueAt = life.dueAt(life.now(now));
        awaitsAt = life.awaitsAt();
    }

    Schedule scheduleSince(long revision) {
        return load().schedule(periods.headMap(periods.lastKey()).values().stream()
                .filter(period -> period.revision() > revision)
                .map(Journal.Period::terms)
                .toList());
    }

    JsonNode stored() {
        return Json.read(document, JsonNode.class);
    }

    History.Standing standing() {
        var stored = stored();
        return new History.Standing(
                agreement.id(),
                SubscriptionState.valueOf(stored.path("state").asText().toUpperCase(Locale.ROOT)),
                agreement.manual(),
                stored.path("revision").asLong(),
                Instant.parse(stored.path("billable_from").asText()),
                stored.at("/remainder/amount").bigIntegerValue(),
                awaitsAt.orElse(null),
                Instants.later(now, Instant.parse(stored.path("as_of").asText())));
    }

    private Circumstances circumstances() {
        return new Circumstances(
                shop.settings, MerchantClock.standingAt(now), shop.chargeable, shop::offer, ids::id, ids::id);
    }
}
