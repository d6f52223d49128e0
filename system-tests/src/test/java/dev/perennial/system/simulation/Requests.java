package dev.perennial.system.simulation;

import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.cycle.Fence;
import dev.perennial.contracts.money.Quantity;
import dev.perennial.cycles.meter.Placement;
import dev.perennial.subscriptions.subscription.Life;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Commands and usage, taken as the services take them. Each gives "done", or the code of its refusal. */
record Requests(World world, Dice faults, boolean stormy, Duration tick) {
    static final String DONE = "done";
    private static final String UNAVAILABLE = "service_unavailable";
    private static final int TRIES = 12;

    String command(BiConsumer<Life, Instant> action) {
        return command(action, false);
    }

    /** For a command that alters the next cycle. */
    String fencedCommand(BiConsumer<Life, Instant> action) {
        return command(action, true);
    }

    private String command(BiConsumer<Life, Instant> action, boolean fenced) {
        for (int tries = 0; tries < TRIES; tries++) {
            var life = world.billing.upToDate(tries >= TRIES / 3);
            if (life.isPresent()) {
                try {
                    return carryOut(life.get(), action, fenced);
                } catch (Refusal refusal) {
                    return refusal.code();
                }
            }
            if (faults.oneIn(2)) {
                world.step();
            }
        }
        return UNAVAILABLE;
    }

    private String carryOut(Life life, BiConsumer<Life, Instant> action, boolean fenced) {
        var billing = world.billing;
        var now = life.now(billing.now);
        var before = life.schedule(List.of());
        long revision = before.revision();
        action.accept(life, now);
        meanwhile();
        var changed = life.schedule(List.of());
        if (fenced && changed.revision() != revision) {
            boolean movesEnd = !Objects.equals(
                    before.currentCycle().endDate(), changed.currentCycle().endDate());
            var nextCycleId =
                    UUID.fromString(billing.stored().path("next_cycle_id").asText());
            world.metering.fence(new Fence(
                    billing.agreement.merchantId(),
                    billing.agreement.id(),
                    revision,
                    nextCycleId,
                    changed.nextCycle(),
                    movesEnd));
            meanwhile();
        }
        if (stormy && faults.oneIn(8)) {
            return UNAVAILABLE;
        }
        life.advance(life.now(now));
        billing.save(life);
        return DONE;
    }

    /** While the command's transaction is open the clock may move, and cycle-service goes on. */
    private void meanwhile() {
        if (stormy && faults.oneIn(3)) {
            world.now = world.now.plus(tick.multipliedBy(faults.below(4)));
            var metering = world.metering;
            IntStream.range(0, faults.below(4)).forEach(step -> stepUnlessBehind());
            if (metering.meter.revision() > 0) {
                place(
                        faults.among(Shop.CODES),
                        world.now.plus(tick.multipliedBy(faults.below(8))),
                        Quantity.of("77"),
                        false);
            }
        }
    }

    /** A catch-up, which a gap in the events would start, cannot lift a fence before the command is over. */
    private void stepUnlessBehind() {
        if (world.metering.meter.fence() == null || !world.billing.topic.behind()) {
            world.stepMetering();
        }
    }

    String use(String code, Instant date, Quantity quantity) {
        var metering = world.metering;
        if (metering.meter.revision() > 0 && place(code, date, quantity, true).equals(DONE)) {
            return DONE;
        }
        boolean ownerAway = stormy && faults.oneIn(3);
        if (!ownerAway) {
            if (metering.meter.awaitsRenewal(metering.now)) {
                world.billing.upToDate(true);
            }
            metering.catchUp();
        }
        return metering.meter.revision() == 0 ? UNAVAILABLE : place(code, date, quantity, false);
    }

    private String place(String code, Instant date, Quantity quantity, boolean onlyIfSure) {
        var metering = world.metering;
        metering.passTime();
        var placement = metering.meter.place(code, date, metering.moment());
        if (placement instanceof Placement.Accepted accepted && !(onlyIfSure && accepted.ahead())) {
            metering.usages.add(new Metering.Usage(accepted.cycleId(), code, date, quantity));
            return DONE;
        }
        return placement instanceof Placement.Refused refused
                ? refused.refusal().code()
                : UNAVAILABLE;
    }

    /** Without a quantity, the record is deleted. */
    String correct(int index, @Nullable Quantity quantity) {
        var metering = world.metering;
        var usage = metering.usages.get(index);
        var refusal = metering.meter.refusalToChange(usage.date(), metering.moment());
        if (refusal.isEmpty() && quantity == null) {
            metering.usages.remove(index);
        } else if (refusal.isEmpty()) {
            metering.usages.set(index, new Metering.Usage(usage.cycleId(), usage.code(), usage.date(), quantity));
        }
        return refusal.map(Refusal::code).orElse(DONE);
    }
}
