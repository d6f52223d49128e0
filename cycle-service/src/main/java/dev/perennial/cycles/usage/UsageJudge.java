package dev.perennial.cycles.usage;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.merchant.Merchant;
import dev.perennial.contracts.plan.Price;
import dev.perennial.cycles.meter.Meter;
import dev.perennial.cycles.meter.MeterStore;
import dev.perennial.cycles.meter.Placement;
import dev.perennial.cycles.meter.StoredMeter;
import dev.perennial.cycles.meter.Timekeeper;
import dev.perennial.cycles.schedule.CatchUp;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.data.work.Batcher;
import dev.perennial.platform.web.Errors;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Has each report's meter place it, with the meter as fresh as that answer needs. */
@Singleton
public class UsageJudge {
    /** Counted in cycles and prices; some 15,000 ordinary meters. */
    private static final int CACHE_WEIGHT = 80_000;

    private static final int QUESTIONS_AT_ONCE = 8;

    /** A meter, if there is one, and the reason if subscription-service could not be asked about it. */
    private record Knowledge(
            @Nullable StoredMeter stored, @Nullable Refusal ownerAway) {}

    // A stale entry does no harm: the write that it accepts fails on the meter's version.
    private final Cache<UUID, StoredMeter> cache = Caffeine.newBuilder()
            .maximumWeight(CACHE_WEIGHT)
            .weigher((UUID id, StoredMeter stored) -> weight(stored.meter()))
            .executor(Runnable::run)
            .build();

    private final Batcher<Set<UUID>, Map<UUID, StoredMeter>> loads;
    private final Timekeeper timekeeper;
    private final CatchUp catchUp;

    UsageJudge(MeterStore store, Timekeeper timekeeper, CatchUp catchUp) {
        this.timekeeper = timekeeper;
        this.catchUp = catchUp;
        this.loads = new Batcher<>(
                1,
                64,
                wanted -> store.find(wanted.stream().flatMap(Set::stream).collect(toSet()))
                        .map(found -> Collections.nCopies(wanted.size(), found)));
    }

    /** The hot path: accepts what a cached meter is sure of, and refuses nothing. */
    List<Verdict> fromCache(Merchant merchant, List<UsageReport> reports) {
        var realTime = Instant.now();
        var verdicts = new ArrayList<Verdict>(reports.size());
        for (var report : reports) {
            var stored = cache.getIfPresent(report.subscriptionId());
            boolean usable = stored != null && owns(merchant, stored) && !overdue(merchant, stored, realTime);
            verdicts.add(usable ? ifSure(merchant, requireNonNull(stored), report, realTime) : Verdict.NOT_YET);
        }
        return verdicts;
    }

    /** Reads the meters again, and asks subscription-service about those that would refuse or are unsure. */
    public Uni<List<Verdict>> thoroughly(Merchant merchant, List<UsageReport> reports) {
        var bySubscription = reports.stream().collect(groupingBy(UsageReport::subscriptionId));
        var known = new HashMap<UUID, Knowledge>();
        return load(merchant, bySubscription.keySet())
                .chain(meters -> Multi.createFrom()
                        .iterable(bySubscription.entrySet())
                        .onItem()
                        .transformToUni(
                                entry -> learn(merchant, entry.getKey(), meters.get(entry.getKey()), entry.getValue())
                                        .map(knowledge -> Map.entry(entry.getKey(), knowledge)))
                        .merge(QUESTIONS_AT_ONCE)
                        .collect()
                        .asList())
                .map(learnt -> {
                    learnt.forEach(entry -> known.put(entry.getKey(), entry.getValue()));
                    var realTime = Instant.now();
                    return reports.stream()
                            .map(report -> verdict(
                                    merchant, requireNonNull(known.get(report.subscriptionId())), report, realTime))
                            .toList();
                });
    }

    /** The write, if this meter accepts the report. */
    public static Optional<UsageWriter.Write> accepted(Merchant merchant, StoredMeter stored, UsageReport report) {
        return Optional.ofNullable(verdict(merchant, new Knowledge(stored, null), report, Instant.now())
                .write());
    }

    /** The timer skips a meter that is being written to, so a busy meter's writers have to pass its time themselves. */
    private Uni<Map<UUID, StoredMeter>> load(Merchant merchant, Set<UUID> ids) {
        return loads.submit(ids).chain(found -> {
            var meters = ids.stream()
                    .filter(id -> found.containsKey(id) && owns(merchant, found.get(id)))
                    .collect(toMap(id -> id, found::get));
            var overdue = meters.values().stream()
                    .filter(stored -> overdue(merchant, stored, Instant.now()))
                    .map(stored -> stored.meter().subscriptionId())
                    .toList();
            return overdue.isEmpty()
                    ? Unis.item(meters)
                    : timekeeper
                            .passTime(merchant, overdue)
                            .invoke(meters::putAll)
                            .replaceWith(meters);
        });
    }

    private Uni<Knowledge> learn(Merchant merchant, UUID id, @Nullable StoredMeter stored, List<UsageReport> reports) {
        var realTime = Instant.now();
        if (stored != null
                && reports.stream()
                        .allMatch(report ->
                                ifSure(merchant, stored, report, realTime).write() != null)) {
            cache.put(id, stored);
            return Unis.item(new Knowledge(stored, null));
        }
        var now = merchant.clock().at(realTime);
        boolean renew = stored != null && stored.meter().awaitsRenewal(now);
        return catchUp.fully(merchant, id, stored, renew)
                .invoke(fresh -> fresh.ifPresent(meter -> cache.put(id, meter)))
                .map(fresh -> new Knowledge(fresh.orElse(null), null))
                .onFailure(Errors::temporary)
                .recoverWithItem(away -> new Knowledge(stored, (Refusal) away));
    }

    private static Verdict ifSure(Merchant merchant, StoredMeter stored, UsageReport report, Instant realTime) {
        var moment = stored.moment(merchant.clock(), realTime);
        return stored.meter().place(report.itemCode(), report.usageDate(), moment)
                                instanceof Placement.Accepted accepted
                        && !accepted.ahead()
                ? Verdict.of(new UsageWriter.Write(report, accepted.cycleId(), stored, moment.now()))
                : Verdict.NOT_YET;
    }

    private static Verdict verdict(Merchant merchant, Knowledge knowledge, UsageReport report, Instant realTime) {
        var stored = knowledge.stored();
        var away = knowledge.ownerAway();
        if (stored == null) {
            return Verdict.of(
                    away != null
                            ? away
                            : Refusal.invalid(
                                    "subscription_id",
                                    "must be the id of one of your subscriptions; " + report.subscriptionId()
                                            + " was not found"));
        }
        var moment = stored.moment(merchant.clock(), realTime);
        var placement = stored.meter().place(report.itemCode(), report.usageDate(), moment);
        if (placement instanceof Placement.Accepted accepted) {
            return Verdict.of(new UsageWriter.Write(report, accepted.cycleId(), stored, moment.now()));
        }
        if (placement instanceof Placement.Refused refused && (away == null || refused.certain())) {
            return Verdict.of(refused.refusal());
        }
        return away == null ? Verdict.NOT_YET : Verdict.of(away);
    }

    private static int weight(Meter meter) {
        int prices = meter.current().terms().usageItems().stream()
                .mapToInt(item -> item.price() instanceof Price.Graduated graduated
                        ? graduated.tiers().size()
                        : 1)
                .sum();
        return (meter.cycles().size() + 1) * (1 + prices);
    }

    private static boolean owns(Merchant merchant, StoredMeter stored) {
        return stored.meter().merchantId().equals(merchant.id());
    }

    private static boolean overdue(Merchant merchant, StoredMeter stored, Instant realTime) {
        return stored.meter().hasSomethingDue(stored.moment(merchant.clock(), realTime));
    }
}
