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

    private final class Wait {
        private final Promise<Void> done = Promise.promise();
        private final long began = System.nanoTime();
        private final String path;
        private final Settlement.Request request;
        private String progress = "";
        private long progressed = began;

        Wait(String path, Settlement.Request request) {
            this.path = path;
            this.request = request;
        }

        void poll() {
            ask(peers.subscriptions())
                    .chain(before -> ask(peers.cycles())
                            .chain(cycles ->
                                    ask(peers.subscriptions()).map(after -> new Reading(before, cycles, after))))
                    .subscribe()
                    .with(this::read, this::pollAgainOr);
        }

        private Uni<Settlement> ask(Peer peer) {
            return peer.post(path, request).map(reply -> Json.read(reply.json(), Settlement.class));
        }

        private void read(Reading reading) {
            if (reading.settled()) {
                done.complete();
                return;
            }
            if (!reading.progress().equals(progress)) {
                progress = reading.progress();
                progressed = System.nanoTime();
            }
            pollAgainOr(Refusal.unavailable("nothing has moved for " + STALL.toSeconds() + " seconds"));
        }

        private void pollAgainOr(Throwable failure) {
            long now = System.nanoTime();
            if (now - progressed > STALL.toNanos()) {
                done.fail(failure);
                return;
            }
            // A twentieth of the wait so far, so that polling adds little to a short move and little load to a long
            // one.
            long pause = TimeUnit.NANOSECONDS.toMillis(now - began) / 20;
            vertx.setTimer(Math.max(FIRST_PAUSE_MILLIS, Math.min(pause, LONGEST_PAUSE_MILLIS)), timer -> poll());
        }
    }
}
