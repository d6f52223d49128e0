package dev.perennial.system.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.contracts.money.Quantity;
import dev.perennial.contracts.time.TrialDuration;
import dev.perennial.launcher.audit.Invariants;
import dev.perennial.subscriptions.order.Charge;
import dev.perennial.subscriptions.order.Order;
import dev.perennial.subscriptions.subscription.Agreement;
import dev.perennial.subscriptions.subscription.Agreement.PaymentMethodType;
import dev.perennial.subscriptions.subscription.ScheduledAction;
import dev.perennial.subscriptions.subscription.ScheduledAction.Reason;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** One random life, from sign-up to the final settlement. The seed decides all of it. */
final class Simulation {
    enum Weather {
        /** The clock stops at each thing that is due, and all comes to rest before the next request. */
        STEADY,
        /** The clock goes from request to request in one jump. */
        JUMPS,
        /** Requests arrive with work half done, commands fail, replies are lost, and so is Kafka's data. */
        STORM
    }

    private static final Instant START = Instant.parse("2027-01-31T00:00:00Z");
    private static final int REQUESTS = 20;

    /** Each request with its answer and, at the end, the cycles, orders and charges. It holds no id. */
    final List<String> diary = new ArrayList<>();

    private final Weather weather;
    private final Dice choices;
    private final Dice faults;
    private final Shop shop;
    private final World world;
    private final Requests requests;

    Simulation(long seed, Weather weather) {
        this.weather = weather;
        choices = new Dice(seed);
        faults = new Dice(~seed);
        shop = new Shop(choices);
        var agreement = new Agreement(
                choices.id(),
                shop.merchantId,
                choices.id(),
                choices.oneIn(5) ? PaymentMethodType.MANUAL : PaymentMethodType.AUTOMATIC,
                Shop.GBP,
                choices.oneIn(5) ? new TrialDuration(1) : null,
                choices.id(),
                null,
                START);
        world = new World(shop, agreement, faults);
        world.provider.minimum = choices.pick(0, 0, 0, 50);
        requests = new Requests(world, faults, weather == Weather.STORM, shop.tick);
    }

    void run() {
        pay();
        for (int request = 0; request < REQUESTS; request++) {
            travel(shop.tick.multipliedBy(choices.pick(0, 0, 1, 1, 2, 4, 4, 13)));
            act();
            if (weather == Weather.STORM) {
                misbehave();
            }
            checkInvariants();
        }
        end();
    }

    private void travel(Duration time) {
        var target = world.now.plus(time);
        if (weather == Weather.STORM) {
            world.now = target;
            IntStream.range(0, faults.pick(0, 1, 2, 5, 10, 40)).forEach(step -> world.step());
            return;
        }
        world.settle();
        while (weather == Weather.STEADY
                && world.nextDue().filter(target::isAfter).isPresent()) {
            world.now = world.nextDue().orElseThrow();
            world.settle();
        }
        world.now = target;
        comeToRest();
    }

    private void act() {
        switch (choices.below(24)) {
            case 0, 1 ->
                note(
                        "pause",
                        requests.fencedCommand((life, now) -> life.changing().pause(now)));
            case 2, 3, 4 ->
                note("resume", requests.command((life, now) -> life.changing().resume(now)));
            case 5, 6 -> changePlan();
            case 7 -> moveRenewal();
            case 8 -> cancelSometimes();
            case 9 ->
                note(
                        "withdraw",
                        requests.fencedCommand((life, now) -> life.changing().withdrawScheduledAction(now)));
            case 10, 11 -> {
                world.provider.declines = choices.pick(0, 0, 2, 4);
                note("declines in four", Integer.toString(world.provider.declines));
            }
            case 12, 13, 14 -> pay();
            case 15 ->
                note(
                        "replace the card",
                        requests.command((life, now) -> life.changing().orderNewCard(now)));
            case 16 -> correct();
            default -> use();
        }
    }

    private void use() {
        var date = world.now.plus(shop.tick.multipliedBy(choices.pick(-13, -4, -1, 0, 0, 0, 1, 4, 13)));
        var quantity = Quantity.of(choices.oneIn(40) ? "1e15" : choices.pick("1", "0.5", "40", "100.5"));
        note("use " + quantity + " at " + date, requests.use(choices.among(Shop.CODES), date, quantity));
    }

    private void correct() {
        int records = world.metering.usages.size();
        if (records > 0) {
            note(
                    "correct",
                    requests.correct(
                            records - 1 - choices.below(Math.min(3, records)),
                            choices.oneIn(2) ? null : Quantity.of("9")));
        }
    }

    private void changePlan() {
        var variation = choices.among(shop.offers).variation();
        var change = new ScheduledAction.ChangePlanVariation(
                Reason.MERCHANT_REQUEST,
                variation.id(),
                choices.among(variation.phases()).id());
        note(
                "change plan",
                requests.fencedCommand((life, now) -> life.changing().changePlan(change, now)));
    }

    private void moveRenewal() {
        var end = Objects.requireNonNullElse(
                world.billing.periods.lastEntry().getValue().terms().endDate(), world.now);
        var date = end.plus(shop.tick.multipliedBy(1 + choices.below(6)));
        note(
                "renew at " + date,
                requests.fencedCommand((life, now) -> life.changing().moveRenewal(date, now)));
    }

    private void cancelSometimes() {
        if (choices.oneIn(3)) {
            cancel();
        } else {
            note(
                    "cancel at the end",
                    requests.command((life, now) -> life.changing().cancelAtCycleEnd(Reason.CUSTOMER_REQUEST, now)));
        }
    }

    private void cancel() {
        note("cancel", requests.command((life, now) -> life.changing().cancel(now)));
    }

    /** Pays, or releases, one of the pending orders. */
    private void pay() {
        var pending = world.billing.load().subscription().orders();
        if (pending.isEmpty()) {
            return;
        }
        var order = choices.among(pending);
        var card = choices.id();
        boolean writeOff = choices.oneIn(2);
        note("pay " + describe(order), requests.command((life, now) -> {
            if (order.held()) {
                life.collecting().release(order.id(), writeOff, now);
            } else if (world.billing.agreement.manual()) {
                life.collecting().markPaid(order.id(), "Transfer", now);
            } else {
                life.collecting().pay(order.id(), card, Charge.Cause.NEW_CARD, now);
            }
        }));
    }

    private void misbehave() {
        switch (faults.below(24)) {
            case 0, 1, 2 -> {
                world.provider.silent = !world.provider.silent;
                note("the provider is silent", Boolean.toString(world.provider.silent));
            }
            case 3 -> {
                shop.changeSettings();
                note("settings", shop.settings.toString());
            }
            case 4 -> {
                world.loseKafkaAndResync();
                note("Kafka's data", "lost");
            }
            case 5, 6, 7 -> comeToRest();
            default -> {}
        }
    }

    private void end() {
        world.provider.silent = false;
        comeToRest();
        while (!world.billing.standing().state().ended()) {
            cancel();
            comeToRest();
        }
        travel(Duration.ofDays(500));
        comeToRest();
        checkInvariants();
        replayEveryEvent();
        world.billing.periods.values().stream()
                .map(period -> period.terms())
                .forEach(cycle ->
                        diary.add("cycle " + cycle.number() + ": " + cycle.startDate() + " to " + cycle.endDate()));
        world.billing
                .orders
                .values()
                .forEach(order ->
                        diary.add("order " + describe(order) + " " + order.state() + " at " + order.updatedAt()));
        world.provider.attempts.forEach(
                charge -> diary.add("charge of " + charge.amount().amount() + " at " + charge.at()));
    }

    private void replayEveryEvent() {
        var before = List.of(world.billing.document, world.metering.meter, world.provider.attempts.size());
        world.billing.topic.rewind();
        world.metering.topic.rewind();
        world.settle();
        assertThat(List.of(world.billing.document, world.metering.meter, world.provider.attempts.size()))
                .as("after a replay")
                .isEqualTo(before);
    }

    private void comeToRest() {
        world.settle();
        assertThat(world.billing.awaitsAt.filter(at -> !at.isAfter(world.now)))
                .as("what is overdue at rest")
                .isEmpty();
        assertThat(Invariants.disagreement(world.history())).isEmpty();
    }

    private void checkInvariants() {
        Invariants.check(world.history(), breach -> {
            throw new AssertionError(breach);
        });
    }

    private void note(String request, String answer) {
        diary.add(world.now + " " + request + ": " + answer);
    }

    private static String describe(Order order) {
        return "of " + order.createdAt() + " for " + order.bill().total().amount();
    }
}
