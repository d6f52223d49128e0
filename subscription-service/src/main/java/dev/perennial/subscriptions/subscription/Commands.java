package dev.perennial.subscriptions.subscription;

import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.merchant.Merchant;
import dev.perennial.platform.data.sql.Database;
import dev.perennial.platform.data.sql.Tx;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.subscriptions.order.Charge;
import dev.perennial.subscriptions.payment.Collector;
import dev.perennial.subscriptions.payment.Pursuer;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiFunction;

/** Runs a request against one subscription, after everything that was due before it, and collects what it then owes. */
@Singleton
public class Commands {
    /** cycle-service rates a cycle within moments; if it is away, the command goes ahead of that order. */
    private static final Duration WAIT_FOR_RATING = Duration.ofSeconds(1);

    private static final Duration WAIT_FOR_CHARGE = Duration.ofSeconds(8);
    private static final Duration BETWEEN_TRIES = Duration.ofMillis(25);

    /** It may be tried more than once, each time on a fresh copy in a new transaction. */
    public interface Command<T> {
        Uni<T> run(Tx tx, Loaded loaded);
    }

    private record Done<T>(T result, List<Charge> charges) {}

    private final Database database;
    private final Subscriptions subscriptions;
    private final Collector collector;

    Commands(Database database, Subscriptions subscriptions, Collector collector) {
        this.database = database;
        this.subscriptions = subscriptions;
        this.collector = collector;
    }

    /** Completes when the charges that the command began have an outcome, or the provider has been slow to give one. */
    public <T> Uni<T> run(Merchant merchant, UUID subscriptionId, Command<T> command) {
        return runThen(merchant, subscriptionId, command, (tx, result) -> Unis.item(result));
    }

    /** The same, with a last step in the transaction that can read what the command has saved. */
    public <T, R> Uni<R> runThen(
            Merchant merchant, UUID subscriptionId, Command<T> command, BiFunction<Tx, T, Uni<R>> afterSaving) {
        Command<Done<R>> whole = (tx, loaded) -> command.run(tx, loaded)
                .invoke(() -> loaded.life().advance(loaded.now()))
                .call(() -> subscriptions.save(tx, List.of(loaded), Pursuer.CALLER))
                .chain(result -> afterSaving.apply(tx, result))
                .map(result -> new Done<>(result, loaded.life().journal().charges()));
        return persist(merchant, subscriptionId, whole, Instant.now(), WAIT_FOR_RATING)
                .call(done -> collector.collectNow(
                        merchant, done.charges().stream().map(Charge::id).toList()))
                .map(Done::result);
    }

    /** Brings the subscription up to the merchant's time, without waiting for cycle-service. */
    Uni<?> catchUp(Merchant merchant, UUID subscriptionId) {
        return persist(merchant, subscriptionId, (tx, loaded) -> Unis.item(true), Instant.now(), Duration.ZERO);
    }

    private <T> Uni<T> persist(Merchant merchant, UUID id, Command<T> command, Instant began, Duration waitForRating) {
        var waited = Duration.between(began, Instant.now());
        boolean patient = waited.compareTo(WAIT_FOR_CHARGE) < 0;
        return database.inTransaction(tx -> subscriptions
                        .lock(tx, merchant, id)
                        .chain(loaded -> attempt(tx, loaded, command, waited.compareTo(waitForRating) >= 0)))
                .onFailure(failure ->
                        patient && failure instanceof Refusal refusal && refusal.kind() == Refusal.Kind.CONFLICT)
                .recoverWithItem(Optional.empty())
                .chain(done -> {
                    if (done.isEmpty() && !patient) {
                        throw Refusal.unavailable("The subscription is catching up on what has fallen due");
                    }
                    return done.map(Unis::item)
                            .orElseGet(() -> Unis.pause(BETWEEN_TRIES)
                                    .chain(() -> persist(merchant, id, command, began, waitForRating)));
                });
    }

    /** Catching up commits by itself, so that a refusal does not undo it and a fence names a revision that others can see. */
    private <T> Uni<Optional<T>> attempt(Tx tx, Loaded loaded, Command<T> command, boolean pastRatings) {
        var life = loaded.life();
        var now = loaded.now();
        if (pastRatings ? life.behindButForRatings(now) : life.behind(now)) {
            if (pastRatings) {
                life.advancePastRatings(now);
            } else {
                life.advance(now);
            }
            return subscriptions.save(tx, List.of(loaded), Pursuer.COLLECTOR).replaceWith(Optional.empty());
        }
        return command.run(tx, loaded).map(Optional::of);
    }
}
