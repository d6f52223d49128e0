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

/** Waits until the services have worked off all that a moved sandbox clock made due. */
final class Settling {
    private static final Duration STALL = Duration.ofSeconds(30);
    private static final Duration FIRST_COUNT = Duration.ofSeconds(2);
    private static final String GLANCE = "?glance=true";
    private static final long FIRST_PAUSE_MILLIS = 10;
    private static final long LONGEST_PAUSE_MILLIS = 200;

    private final Vertx vertx;
    private final Peers peers;

    Settling(Vertx vertx, Peers peers) {
        this.vertx = vertx;
        this.peers = peers;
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

    Future<Void> settle(UUID merchantId, Settlement.Request request) {
        var wait = new Wait("/internal/merchants/" + merchantId + "/settle", request);
        wait.poll();
        return wait.done.future();
    }

    /** Counting reads every due row, so a wait only glances until the work looks done, or progress must be shown. */
    private final class Wait {
        private final Promise<Void> done = Promise.promise();
        private final long began = System.nanoTime();
        private final String path;
        private final Settlement.Request request;
        private String progress = "";
        private long progressed = began;
        private boolean stalled;
        private long answered = began;
        private long countAt = began + FIRST_COUNT.toNanos();

        Wait(String path, Settlement.Request request) {
            this.path = path;
            this.request = request;
        }

        void poll() {
            long asked = System.nanoTime();
            var worthCounting = asked - countAt >= 0 ? Uni.createFrom().item(true) : looksDone();
            worthCounting
                    .chain(worth -> worth
                            ? count().invoke(this::note).map(Reading::settled)
                            : Uni.createFrom().item(false))
                    .subscribe()
                    .with(settled -> heard(settled, asked), failure -> unanswered(failure, asked));
        }

        private void heard(boolean settled, long asked) {
            answered = System.nanoTime();
            if (settled) {
                done.complete();
            } else if (stalled) {
                done.fail(Refusal.unavailable("nothing has moved for " + STALL.toSeconds() + " seconds"));
            } else {
                pollAgain(asked);
            }
        }

        private void unanswered(Throwable failure, long asked) {
            if (System.nanoTime() - answered > STALL.toNanos()) {
                done.fail(failure);
            } else {
                pollAgain(asked);
            }
        }

        private Uni<Boolean> looksDone() {
            return ask(peers.subscriptions(), GLANCE)
                    .chain(first -> ask(peers.cycles(), GLANCE).map(second -> !first.busy() && !second.busy()));
        }

        private Uni<Reading> count() {
            return ask(peers.subscriptions(), "")
                    .chain(before -> ask(peers.cycles(), "")
                            .chain(cycles -> (before.busy()
                                            ? Uni.createFrom().item(before)
                                            : ask(peers.subscriptions(), ""))
                                    .map(after -> new Reading(before, cycles, after))));
        }

        private Uni<Settlement> ask(Peer peer, String query) {
            return peer.post(path + query, request).map(reply -> Json.read(reply.json(), Settlement.class));
        }

        private void note(Reading reading) {
            long now = System.nanoTime();
            if (!reading.progress().equals(progress)) {
                progress = reading.progress();
                progressed = now;
            }
            stalled = now - progressed > STALL.toNanos();
            countAt = now + STALL.toNanos() / 2;
        }

        /** A twentieth of the wait so far, which adds little to a short move, and no less than the last poll took. */
        private void pollAgain(long asked) {
            long now = System.nanoTime();
            long pause = Math.min(TimeUnit.NANOSECONDS.toMillis(now - began) / 20, LONGEST_PAUSE_MILLIS);
            long took = Math.min(TimeUnit.NANOSECONDS.toMillis(now - asked), STALL.toMillis() / 10);
            vertx.setTimer(Math.max(Math.max(FIRST_PAUSE_MILLIS, pause), took), timer -> poll());
        }
    }
}
