package dev.perennial.system.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.cycles.meter.Milestone;
import dev.perennial.launcher.audit.History;
import dev.perennial.platform.web.Json;
import dev.perennial.subscriptions.order.Charge;
import dev.perennial.subscriptions.subscription.Agreement;
import dev.perennial.subscriptions.subscription.Life;
import java.math.BigInteger;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** One subscription in both services, with the work between them done in a random order. */
final class World {
    private static final int MOST_STEPS = 20_000;

    final Provider provider = new Provider();
    final Billing billing;
    final Metering metering;
    Instant now;
    private final Dice faults;
    private final Set<UUID> stalled = new HashSet<>();

    World(Shop shop, Agreement agreement, Dice faults) {
        this.faults = faults;
        billing = new Billing(shop, agreement, faults, provider);
        metering = new Metering(billing, faults);
        now = agreement.createdAt();
    }

    /** Does one of the things that are waiting to be done. False if there is none. */
    boolean step() {
        var waiting = new ArrayList<Runnable>();
        if (billing.now.isBefore(now)) {
            waiting.add(() -> billing.now = now);
        }
        if (billing.timerIsDue()) {
            waiting.add(() -> billing.wake(life -> {}));
        }
        if (metering.topic.behind()) {
            waiting.add(() -> billing.wake(life -> metering.topic.poll(faults).forEach(life::hear)));
        }
        provider.open.stream()
                .filter(charge -> !provider.silent || !stalled.contains(charge.id()))
                .forEach(charge -> waiting.add(() -> collect(charge)));
        if (metering.meter.fence() != null) {
            waiting.add(metering::catchUp);
        }
        addMetering(waiting);
        return doOneOf(waiting);
    }

    /** The same while a command holds the subscription's lock. */
    boolean stepMetering() {
        var waiting = new ArrayList<Runnable>();
        addMetering(waiting);
        return doOneOf(waiting);
    }

    private void addMetering(List<Runnable> waiting) {
        if (metering.now.isBefore(now)) {
            waiting.add(() -> metering.now = now);
        }
        if (metering.timerIsDue()) {
            waiting.add(metering::fireTimer);
        }
        if (billing.topic.behind()) {
            waiting.add(() -> metering.hear(billing.topic.poll(faults)));
        }
    }

    private boolean doOneOf(List<Runnable> waiting) {
        if (!waiting.isEmpty()) {
            faults.among(waiting).run();
        }
        return !waiting.isEmpty();
    }

    void settle() {
        for (int steps = 0; step(); steps++) {
            assertThat(steps).as("steps without coming to rest").isLessThan(MOST_STEPS);
        }
    }

    /** When either service next has something to do. */
    Optional<Instant> nextDue() {
        return Stream.concat(billing.awaitsAt.stream(), metering.meter.nextMilestone().map(Milestone::time).stream())
                .filter(now::isBefore)
                .min(Comparator.naturalOrder());
    }

    /** What the operator does when Kafka has come back empty. */
    void loseKafkaAndResync() {
        billing.topic.loseEverything();
        metering.topic.loseEverything();
        billing.wake(Life::restate);
        metering.announceAgain();
    }

    History history() {
        var orders = billing.orders.values().stream()
                .map(order -> new History.Order(
                        order.id(),
                        Json.name(order.state()),
                        order.bill().total().amount(),
                        BigInteger.ZERO,
                        null,
                        order.bill().lines().stream()
                                .map(line -> new History.Billed(
                                        line.kind(),
                                        line.cycleId(),
                                        line.code(),
                                        line.quantity(),
                                        line.total().amount()))
                                .toList()))
                .toList();
        var cycles = billing.periods.values().stream()
                .map(period -> Metering.cycle(period.terms()))
                .toList();
        return new History(
                billing.standing(), cycles, orders, provider.payments(), provider.ledger(), metering.history());
    }

    /** Another replica may tell an old outcome again. */
    private void collect(Charge charge) {
        var answer = provider.ask(charge);
        if (provider.silent) {
            stalled.add(charge.id());
            billing.wake(life -> life.collecting().stalled(charge.id()));
            return;
        }
        provider.open.remove(charge);
        Consumer<Life> tell = switch (answer) {
            case PAID -> life -> life.collecting().succeeded(charge.id());
            case DECLINED ->
                life -> life.collecting().declined(charge.id(), "insufficient_funds", life.now(billing.now));
            case TOO_SMALL -> life -> life.collecting().tooSmall(charge.id());
        };
        billing.wake(faults.oneIn(10) ? tell.andThen(tell) : tell);
    }
}
