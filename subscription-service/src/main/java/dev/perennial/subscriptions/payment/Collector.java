package dev.perennial.subscriptions.payment;

import static java.util.Objects.requireNonNull;

import dev.perennial.contracts.merchant.Merchant;
import dev.perennial.platform.data.merchants.MerchantDirectory;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.data.work.Loop;
import dev.perennial.platform.data.work.Loops;
import dev.perennial.platform.data.work.Permits;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;

/** Puts recorded attempts to their providers, outside any transaction and a set number at a time, until each outcome is known. */
@Startup
@Singleton
public class Collector {
    private static final Logger LOG = Logger.getLogger(Collector.class);

    /** An unknown outcome is asked about again after each of these, before the subscription goes on without it. */
    private static final List<Duration> QUICK_RETRIES = List.of(Duration.ofMillis(100), Duration.ofMillis(500));

    private static final Duration CALLER_WAITS = Duration.ofSeconds(10);

    private final Set<UUID> inHand = ConcurrentHashMap.newKeySet();
    private final PaymentStore payments;
    private final MerchantDirectory merchants;
    private final Providers providers;
    private final Results results;
    private final Permits calls;
    private final int mostInHand;
    private final Loop loop;
    private volatile boolean full;

    Collector(
            PaymentStore payments,
            MerchantDirectory merchants,
            Providers providers,
            Results results,
            Loops loops,
            @ConfigProperty(name = "perennial.payments-concurrency") int concurrency) {
        this.payments = payments;
        this.merchants = merchants;
        this.providers = providers;
        this.results = results;
        this.calls = new Permits(concurrency);
        // Enough to keep the provider busy while the last answers are being recorded.
        this.mostInHand = 2 * concurrency;
        this.loop = loops.add("The collector", Duration.ofSeconds(1), this::claim);
        payments.onQueued(loop::wake);
    }

    /** For attempts that a request has just recorded. If the provider is slow they go on after this has completed. */
    public Uni<Void> collectNow(Merchant merchant, List<UUID> attemptIds) {
        if (attemptIds.isEmpty()) {
            return Unis.done();
        }
        var eventLoop = Vertx.currentContext();
        return Unis.resumingHere(() -> Unis.startApart(
                        eventLoop,
                        () -> Unis.each(
                                attemptIds,
                                id -> payments.pending(id)
                                        .chain(found -> found.map(attempt -> pursue(merchant, attempt))
                                                .orElseGet(Unis::done))))
                .timeout(CALLER_WAITS.toSeconds(), TimeUnit.SECONDS)
                .recover(failure ->
                        failure instanceof TimeoutException ? Future.succeededFuture() : Future.failedFuture(failure)));
    }

    private Uni<Boolean> claim() {
        int room = mostInHand - inHand.size();
        full = true;
        if (room < mostInHand / 4) {
            return Unis.item(false);
        }
        return payments.claim(room).chain(this::pursuits).map(pursuits -> {
            pursuits.forEach(pursuit -> Unis.start(() -> pursuit));
            full = pursuits.size() == room;
            return false;
        });
    }

    private Uni<List<Uni<Void>>> pursuits(List<Attempt> attempts) {
        return merchants
                .byIds(attempts.stream().map(Attempt::merchantId).toList())
                .map(owners -> attempts.stream()
                        .map(attempt -> pursue(requireNonNull(owners.get(attempt.merchantId())), attempt))
                        .toList());
    }

    /** Never fails: an answer that could not be recorded is asked for again when the lease runs out. */
    private Uni<Void> pursue(Merchant merchant, Attempt attempt) {
        if (!inHand.add(attempt.id())) {
            return Unis.done();
        }
        return askUntilKnown(merchant, attempt, attempt.stalls() == 0 ? 0 : QUICK_RETRIES.size())
                .chain(outcome -> results.record(new Result(attempt, outcome)))
                .replaceWithVoid()
                .onFailure()
                .invoke(failure -> LOG.warnf(failure, "The outcome of payment %s is not recorded yet", attempt.id()))
                .onFailure()
                .recoverWithNull()
                .eventually(() -> {
                    inHand.remove(attempt.id());
                    if (full) {
                        loop.wake();
                    }
                });
    }

    private Uni<Outcome> askUntilKnown(Merchant merchant, Attempt attempt, int retries) {
        return calls.with(() -> ask(merchant, attempt))
                .onFailure()
                .recoverWithItem(failure -> new Outcome.Unknown(failure.toString()))
                .chain(outcome -> {
                    if (outcome instanceof Outcome.Unknown && retries < QUICK_RETRIES.size()) {
                        // Read again, for the reference that the provider may have had remembered.
                        return Unis.pause(QUICK_RETRIES.get(retries))
                                .chain(() -> payments.pending(attempt.id()))
                                .chain(again -> again.isEmpty()
                                        ? Unis.item(outcome)
                                        : askUntilKnown(merchant, again.get(), retries + 1));
                    }
                    if (!outcome.known()) {
                        LOG.warnf(
                                "Payment %s of merchant %s will be asked about again: %s",
                                attempt.id(), merchant.id(), outcome);
                    }
                    return Unis.item(outcome);
                });
    }

    private Uni<Outcome> ask(Merchant merchant, Attempt attempt) {
        PaymentProvider.Memory memory = reference -> payments.remember(attempt.id(), reference);
        return providers
                .named(merchant, attempt.card().provider())
                .map(provider -> attempt.refunded() == null
                        ? provider.charge(merchant, attempt, memory)
                        : provider.refund(merchant, attempt, memory))
                .orElseGet(() -> Unis.item(new Outcome.Misconfigured(
                        "This merchant has no provider named " + attempt.card().provider())));
    }
}
