package dev.perennial.launcher.audit;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.perennial.contracts.cycle.SubscriptionState;
import dev.perennial.contracts.money.Quantity;
import dev.perennial.contracts.order.Line;
import dev.perennial.contracts.plan.Item;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Each cycle's fee and usage is in at most one live order, in one once it is due, and at the right amount. */
final class BillingCheck {
    private record Part(Line.Kind kind, @Nullable UUID cycleId) {}

    private final History history;
    private final Consumer<Breach> report;
    private final Map<Part, Map<UUID, List<History.Billed>>> liveLines = new HashMap<>();
    private final Set<Part> cancelled = new HashSet<>();
    private final Map<UUID, History.Metered> metered;
    private final Map<UUID, List<History.Tally>> tallies;

    /** Its final settlement is due, so nothing may be left unbilled. */
    private final boolean over;

    BillingCheck(History history, Consumer<Breach> report) {
        this.history = history;
        this.report = report;
        metered = history.meter().cycles().stream()
                .collect(toMap(copy -> copy.cycle().id(), copy -> copy));
        tallies = history.meter().tallies().stream().collect(groupingBy(History.Tally::cycleId));
        var standing = history.standing();
        over = standing.state().ended()
                && standing.atRest()
                && history.cycles().stream().allMatch(cycle -> cycle.closedAt(standing.now()))
                && history.payments().stream().noneMatch(History.Payment::pending);
        history.orders().forEach(order -> order.lines().forEach(line -> index(order, line)));
    }

    private void index(History.Order order, History.Billed line) {
        var part = new Part(line.kind(), line.cycleId());
        if (order.live()) {
            liveLines
                    .computeIfAbsent(part, first -> new HashMap<>())
                    .computeIfAbsent(order.id(), first -> new ArrayList<>())
                    .add(line);
        } else {
            cancelled.add(part);
        }
    }

    void run() {
        var cycles = history.cycles();
        for (int index = 0; index < cycles.size(); index++) {
            var cycle = cycles.get(index);
            boolean nextIsOrdered = index + 1 < cycles.size()
                    && !ordersWith(Line.Kind.FEE, cycles.get(index + 1)).isEmpty();
            checkFee(cycle, index == 0 || over || feeIsDue(cycles.get(index - 1)));
            checkUsage(cycle, cycle.cutoff() != null && (nextIsOrdered || over));
        }
        checkNothingElseIsBilled();
        history.meter().tallies().forEach(this::checkPlaced);
        checkRemainder();
    }

    private boolean feeIsDue(History.Cycle previous) {
        var standing = history.standing();
        return standing.atRest()
                && previous.closedAt(standing.now())
                && standing.state() != SubscriptionState.PAUSED
                && standing.state() != SubscriptionState.CANCELLED;
    }

    private void checkFee(History.Cycle cycle, boolean due) {
        var orders = ordersWith(Line.Kind.FEE, cycle);
        boolean dropped = history.standing().state().ended() && cancelled.contains(new Part(Line.Kind.FEE, cycle.id()));
        checkOnce(Invariant.FEES, "fee", cycle, orders.keySet(), cycle.orderId(), due && !dropped);
        orders.forEach((orderId, lines) -> {
            if (!OrderCheck.total(lines).equals(cycle.fee())) {
                breach(
                        Invariant.FEES,
                        "the fee of cycle %s is %s, and order %s bills %s",
                        cycle.number(),
                        cycle.fee(),
                        orderId,
                        OrderCheck.total(lines));
            }
        });
    }

    private void checkUsage(History.Cycle cycle, boolean due) {
        var orders = ordersWith(Line.Kind.USAGE, cycle);
        checkOnce(Invariant.USAGE, "usage", cycle, orders.keySet(), cycle.usageOrderId(), due);
        orders.forEach((orderId, lines) -> {
            var billed = lines.stream()
                    .map(line -> describe(line.code(), line.quantity(), line.total()))
                    .sorted()
                    .toList();
            var rated = rate(cycle);
            if (!billed.equals(rated)) {
                breach(
                        Invariant.USAGE,
                        "the records of cycle %s come to %s, and order %s bills %s",
                        cycle.number(),
                        rated,
                        orderId,
                        billed);
            }
        });
    }

    private void checkOnce(
            Invariant invariant,
            String what,
            History.Cycle cycle,
            Set<UUID> orders,
            @Nullable UUID named,
            boolean due) {
        if (orders.size() > 1) {
            breach(
                    invariant,
                    "the %s of cycle %s is in %s live orders: %s",
                    what,
                    cycle.number(),
                    orders.size(),
                    orders);
        } else if (orders.isEmpty() && due) {
            breach(invariant, "the %s of cycle %s is due, and is in no live order", what, cycle.number());
        } else if (!orders.isEmpty() && !orders.contains(named)) {
            breach(
                    invariant,
                    "the %s of cycle %s is in order %s, which the cycle does not name",
                    what,
                    cycle.number(),
                    orders.iterator().next());
        }
    }

    /** From the records, and not from the rating that cycle-service kept. */
    private List<String> rate(History.Cycle cycle) {
        var copy = metered.get(cycle.id());
        if (copy == null || cycle.cutoff() == null) {
            return List.of();
        }
        return copy.items().stream()
                .map(item -> {
                    var quantity = aggregate(cycle, item);
                    return describe(
                            item.code(),
                            quantity,
                            item.price().of(quantity, item.packageSize()).amount());
                })
                .sorted()
                .toList();
    }

    private Quantity aggregate(History.Cycle cycle, Item.Usage item) {
        return tallies.getOrDefault(cycle.id(), List.of()).stream()
                .filter(tally -> tally.code().equals(item.code()))
                .findFirst()
                .map(tally -> switch (item.aggregation()) {
                    case SUM -> tally.sum();
                    case MAX -> tally.max();
                    case LATEST -> tally.latest();
                })
                .orElse(Quantity.ZERO);
    }

    /** A record outside its cycle's dates or items would never be rated. */
    private void checkPlaced(History.Tally tally) {
        var copy = metered.get(tally.cycleId());
        if (copy == null) {
            breach(Invariant.USAGE, "records of %s name an unknown cycle, %s", tally.code(), tally.cycleId());
            return;
        }
        var cycle = copy.cycle();
        boolean within = cycle.start() != null
                && cycle.end() != null
                && !tally.first().isBefore(cycle.start())
                && tally.last().isBefore(cycle.end());
        if (!within || copy.items().stream().noneMatch(item -> item.code().equals(tally.code()))) {
            breach(
                    Invariant.USAGE,
                    "cycle %s holds records of %s that its dates or items leave out",
                    cycle.number(),
                    tally.code());
        } else if (!copy.confirmed()
                && metered.values().stream()
                        .anyMatch(other -> other.confirmed() && other.cycle().number() >= cycle.number())) {
            breach(
                    Invariant.USAGE,
                    "records of %s are in a cycle %s that another has replaced",
                    tally.code(),
                    cycle.number());
        }
    }

    private void checkNothingElseIsBilled() {
        var known = history.cycles().stream().map(History.Cycle::id).collect(toSet());
        liveLines.forEach((part, orders) -> {
            if ((part.kind() == Line.Kind.FEE || part.kind() == Line.Kind.USAGE) && !known.contains(part.cycleId())) {
                breach(
                        part.kind() == Line.Kind.FEE ? Invariant.FEES : Invariant.USAGE,
                        "orders %s bill a cycle that it does not have",
                        orders.keySet());
            }
        });
    }

    /** What one order carries forward, a later one brings in or writes off. */
    private void checkRemainder() {
        var moved = Stream.of(Line.Kind.CARRIED_FORWARD, Line.Kind.BROUGHT_FORWARD)
                .flatMap(kind -> liveLines.getOrDefault(new Part(kind, null), Map.of()).values().stream())
                .flatMap(List::stream)
                .toList();
        var carried = OrderCheck.total(moved).negate();
        var waiting = over ? BigInteger.ZERO : history.standing().remainder();
        if (!carried.equals(waiting)) {
            breach(Invariant.ORDERS, "its orders carry %s forward, and %s waits for the next", carried, waiting);
        }
    }

    private Map<UUID, List<History.Billed>> ordersWith(Line.Kind kind, History.Cycle cycle) {
        return liveLines.getOrDefault(new Part(kind, cycle.id()), Map.of());
    }

    private static String describe(@Nullable String code, Quantity quantity, BigInteger total) {
        return quantity + " " + code + " for " + total;
    }

    private void breach(Invariant invariant, String problem, Object... values) {
        report.accept(history.breach(invariant, problem, values));
    }
}
