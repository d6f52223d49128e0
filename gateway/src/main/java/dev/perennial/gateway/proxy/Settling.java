package dev.perennial.gateway.proxy;

import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.merchant.Settlement;
import dev.perennial.platform.web.Json;
import dev.perennial.platform.web.Peer;
import dev.perennial.platform.web.Peers;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** Waits until the services have worked off all that a moved sandbox clock made due. */
final class Settling {
    private static final Duration STALL = Duration.ofSeconds(30);
    private static final long FIRST_PAUSE_MILLIS = 10;
    private static final long LONGEST_PAUSE_MILLIS = 200;

    /** A service, as asked about one move of a clock. */
    interface Source {
        Uni<Settlement> ask(boolean glance);
    }

    /** subscription-service is asked before and after cycle-service, so that work passing between the two is seen. */
    record Reading(Settlement before, Settlement cycles, Settlement after) {
        boolean settled() {
            return !before.busy() && !cycles.busy() && before.equals(after) && cycles.revisions() >= after.revisions();
        }

        String progress() {
            return cycles.progress() + " " + after.progress();
        }
    }

    private final Promise<Void> done = Promise.promise();
    private final long began = System.nanoTime();
    private final Vertx vertx;
    private final Source subscriptions;
    private final Source cycles;
    private final Duration stall;
    private String progress = "";
    private boolean stalled;
    private long progressed = began;
    private long answered = began;
    private long countAt;

    Settling(Vertx vertx, Source subscriptions, Source cycles, Duration stall) {
        this.vertx = vertx;
        this.subscriptions = subscriptions;
        this.cycles = cycles;
        this.stall = stall;
        this.countAt = began + stall.toNanos() / 10;
    }

    static Future<Void> of(Vertx vertx, Peers peers, UUID merchantId, Settlement.Request request) {
        Function<Peer, Source> source =
                peer -> glance -> peer.post("/internal/merchants/" + merchantId + "/settle?glance=" + glance, request)
                        .map(reply -> Json.read(reply.json(), Settlement.class));
        return new Settling(vertx, source.apply(peers.subscriptions()), source.apply(peers.cycles()), STALL).start();
    }

    Future<Void> start() {
        poll();
        return done.future();
    }

    /** Counting reads every due row, so it is left until the work looks done, or has to show that it moves. */
    private void poll() {
        long asked = System.nanoTime();
        var settled = asked - countAt >= 0
                ? count()
                : looksDone()
                        .chain(looksDone ->
                                looksDone ? count() : Uni.createFrom().item(false));
        settled.subscribe().with(answer -> heard(answer, asked), failure -> unanswered(failure, asked));
    }

    private Uni<Boolean> looksDone() {
        return subscriptions.ask(true).chain(first -> cycles.ask(true).map(second -> !first.busy() && !second.busy()));
    }

    private Uni<Boolean> count() {
        return subscriptions
                .ask(false)
                .chain(before -> cycles.ask(false)
                        .chain(between -> (before.busy() ? Uni.createFrom().item(before) : subscriptions.ask(false))
                                .map(after -> new Reading(before, between, after))))
                .invoke(this::note)
                .map(Reading::settled);
    }

    private void note(Reading reading) {
        long now = System.nanoTime();
        if (!reading.progress().equals(progress)) {
            progress = reading.progress();
            progressed = now;
        }
        stalled = now - progressed > stall.toNanos();
        countAt = now + stall.toNanos() / 2;
    }

    private void heard(boolean settled, long asked) {
        answered = System.nanoTime();
        if (settled) {
            done.complete();
        } else if (stalled) {
            done.fail(Refusal.unavailable("nothing has moved for " + stall.toSeconds() + " seconds"));
        } else {
            pollAgain(asked);
        }
    }

    private void unanswered(Throwable failure, long asked) {
        if (System.nanoTime() - answered > stall.toNanos()) {
            done.fail(failure);
        } else {
            pollAgain(asked);
        }
    }

    /** After a twentieth of the wait so far, which adds little to a short move, or longer if the last poll was costly. */
    private void pollAgain(long asked) {
        long now = System.nanoTime();
        long pause = Math.min(TimeUnit.NANOSECONDS.toMillis(now - began) / 20, LONGEST_PAUSE_MILLIS);
        long cost = Math.min(TimeUnit.NANOSECONDS.toMillis(now - asked), stall.toMillis() / 30);
        vertx.setTimer(Math.max(FIRST_PAUSE_MILLIS, Math.max(pause, cost)), timer -> poll());
    }
}
