package dev.perennial.gateway.proxy;

import static java.util.Objects.requireNonNull;

import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.merchant.Settlement;
import dev.perennial.platform.web.Errors;
import dev.perennial.platform.web.Json;
import dev.perennial.platform.web.Peers;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.PoolOptions;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.EnumMap;
import java.util.Map;
import java.util.UUID;

/** The public routes of the three services as one, for the proxy and for the pages alike. */
@Singleton
public class Services {
    private static final String CLOCK = "/sandbox/clock";
    private static final int CONNECTIONS = 512;
    private static final int WAITING = 1024;

    // Shorter than a service's shutdown delay, so that no idle connection is left when it closes them.
    private static final int IDLE_SECONDS = 3;

    private final Map<Service, Upstream> upstreams = new EnumMap<>(Service.class);
    private final Vertx vertx;
    private final Peers peers;

    Services(Vertx vertx, Peers peers) {
        // A pool for each event loop, so that a request never changes threads.
        var clients = ThreadLocal.withInitial(() -> vertx.createHttpClient(
                new HttpClientOptions().setConnectTimeout(2000).setKeepAliveTimeout(IDLE_SECONDS),
                new PoolOptions().setHttp1MaxSize(CONNECTIONS).setMaxWaitQueueSize(WAITING)));
        Map.of(
                        Service.PLANS,
                        peers.plans(),
                        Service.SUBSCRIPTIONS,
                        peers.subscriptions(),
                        Service.CYCLES,
                        peers.cycles())
                .forEach((service, peer) ->
                        upstreams.put(service, new Upstream(peer.name(), peer.replicas(), clients::get)));
        this.vertx = vertx;
        this.peers = peers;
    }

    /** To be called on an event loop, with a path that a service serves. */
    public Future<Answer> send(Request request) {
        return send(requireNonNull(Service.at(request.path())), request);
    }

    Future<Answer> send(Service service, Request request) {
        var answer = requireNonNull(upstreams.get(service)).send(request);
        boolean movesClock =
                request.method().equals(HttpMethod.POST) && request.path().startsWith(CLOCK);
        return movesClock ? answer.compose(moved -> moved.status() == 200 ? settle(request, moved) : answer) : answer;
    }

    private Future<Answer> settle(Request move, Answer moved) {
        var now = Json.read(moved.reply().json(), Settlement.Request.class);
        var caller = HttpHeaders.headers()
                .add(HttpHeaders.AUTHORIZATION, move.headers().get(HttpHeaders.AUTHORIZATION));
        return send(new Request(HttpMethod.GET, "/api/merchant", null, caller, Buffer.buffer()))
                .compose(merchant -> merchant.status() == 200
                        ? Settling.of(
                                vertx,
                                peers,
                                Json.read(merchant.reply().json(), Identity.class)
                                        .id(),
                                now)
                        : Future.<Void>failedFuture(Errors.refusalIn(merchant.reply())))
                .transform(settled -> settled.succeeded()
                        ? Future.succeededFuture(moved)
                        : Future.failedFuture(unfinished(now.now(), settled.cause())));
    }

    /** The clock has moved by now, so repeating an "advance" would move it twice. */
    private static Refusal unfinished(Instant now, Throwable cause) {
        var reason = cause instanceof Refusal refusal ? refusal.getMessage().split(";", 2)[0] : "a fault";
        return new Refusal(
                Refusal.Kind.UNAVAILABLE,
                "service_unavailable",
                "The clock reads " + now + ", but what fell due is not finished (" + reason + "); send {\"now\": \""
                        + now + "\"} to go on");
    }

    private record Identity(UUID id) {}
}
