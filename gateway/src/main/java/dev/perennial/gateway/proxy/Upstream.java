package dev.perennial.gateway.proxy;

import dev.perennial.contracts.Refusal;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.http.ConnectionPoolTooBusyException;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientRequest;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** Sends requests to a service's replicas in turn, and to the next one whenever that cannot do anything twice. */
final class Upstream {
    private final AtomicInteger turn = new AtomicInteger();
    private final String name;
    private final List<Replica> replicas;
    private final Supplier<HttpClient> client;

    Upstream(String name, List<URI> urls, Supplier<HttpClient> client) {
        this.name = name;
        this.replicas = urls.stream().map(Replica::new).toList();
        this.client = client;
    }

    /** Fails only with a 503 refusal. */
    Future<Answer> send(Request request) {
        Promise<Answer> result = Promise.promise();
        new Delivery(request, inTurn(), result).attempt();
        return result.future();
    }

    private List<Replica> inTurn() {
        if (replicas.size() == 1) {
            return replicas;
        }
        var ready = new ArrayList<Replica>();
        var resting = new ArrayList<Replica>();
        replicas.forEach(replica -> (replica.resting() ? resting : ready).add(replica));
        Collections.rotate(ready, turn.getAndIncrement() & Integer.MAX_VALUE);
        ready.addAll(resting);
        return ready;
    }

    private final class Delivery {
        private final Request request;
        private final List<Replica> order;
        private final Promise<Answer> result;
        private int attempts;
        private boolean mayHaveRun;

        Delivery(Request request, List<Replica> order, Promise<Answer> result) {
            this.request = request;
            this.order = order;
            this.result = result;
        }

        void attempt() {
            var replica = order.get(attempts++ % order.size());
            var options = replica.address()
                    .setMethod(request.method())
                    .setURI(request.uri())
                    .setHeaders(request.headers())
                    .setIdleTimeout(request.patience().toMillis());
            client.get().request(options).onComplete(connected -> exchange(replica, connected), failure -> {
                if (failure instanceof ConnectionPoolTooBusyException) {
                    result.fail(Refusal.unavailable("Too many requests are waiting for " + name));
                } else {
                    failOver(replica, String.valueOf(failure.getMessage()), true);
                }
            });
        }

        private void exchange(Replica replica, HttpClientRequest connected) {
            (request.body().length() == 0 ? connected.send() : connected.send(request.body()))
                    .compose(response ->
                            response.body().map(body -> new Answer(response.statusCode(), response.headers(), body)))
                    .onComplete(answer -> answered(replica, answer), failure -> {
                        mayHaveRun = true;
                        failOver(
                                replica,
                                failure.getClass().getSimpleName(),
                                request.repeatable() && !(failure instanceof TimeoutException));
                    });
        }

        private void answered(Replica replica, Answer answer) {
            if (answer.turnedAway()) {
                failOver(replica, "it has stopped", true);
                return;
            }
            if (answer.closesConnection()) {
                replica.rest("it is stopping");
            }
            result.complete(answer);
        }

        private void failOver(Replica replica, String cause, boolean safe) {
            replica.rest(cause);
            // One try more than there are addresses, as an address may stand for many replicas.
            if (safe && attempts <= order.size()) {
                attempt();
            } else if (mayHaveRun && !request.repeatable()) {
                result.fail(
                        new Refusal(
                                Refusal.Kind.UNAVAILABLE,
                                "service_unavailable",
                                name
                                        + " stopped answering, and may have carried out the request; check before sending it again"));
            } else {
                result.fail(Refusal.unavailable(name + " is not answering"));
            }
        }
    }
}
