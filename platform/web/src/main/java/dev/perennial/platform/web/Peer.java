package dev.perennial.platform.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.perennial.contracts.Refusal;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.RequestOptions;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;

/** Calls another service's internal routes, all of which are safe to repeat, trying each replica in turn. */
public final class Peer {
    public static final Duration PATIENCE = Duration.ofSeconds(10);

    private final AtomicInteger turn = new AtomicInteger();
    private final String name;
    private final List<URI> replicas;
    private final HttpClient client;
    private final String authorization;

    Peer(String name, List<URI> replicas, HttpClient client, String serviceKey) {
        this.name = name;
        this.replicas = replicas;
        this.client = client;
        this.authorization = "Bearer " + serviceKey;
    }

    public String name() {
        return name;
    }

    public List<URI> replicas() {
        return replicas;
    }

    /** Empty on a 404. */
    public <T> Uni<Optional<T>> get(String path, Class<T> type) {
        return get(path, type, PATIENCE);
    }

    public <T> Uni<Optional<T>> get(String path, Class<T> type, Duration patience) {
        return send(HttpMethod.GET, path, "", patience)
                .map(reply -> reply.status() == 404
                        ? Optional.empty()
                        : Optional.of(Json.read(accepted(reply).json(), type)));
    }

    /** The peer's refusal becomes this call's failure. */
    public Uni<Reply> post(String path, Object body) {
        return send(HttpMethod.POST, path, Json.write(body), PATIENCE).map(Peer::accepted);
    }

    /** Fails with a 503 refusal when no replica can answer. */
    public Uni<Reply> send(HttpMethod method, String path, String json, Duration patience) {
        return Uni.createFrom()
                .emitter(result -> attempt(method, path, json, patience, turn.getAndIncrement(), replicas.size())
                        .onComplete(
                                result::complete,
                                failure -> result.fail(Refusal.unavailable(name + " is not answering"))));
    }

    private Future<Reply> attempt(
            HttpMethod method, String path, String json, Duration patience, int replica, int spareTries) {
        var options = new RequestOptions()
                .setMethod(method)
                .setAbsoluteURI(replicas.get(Math.floorMod(replica, replicas.size()))
                        .resolve(path)
                        .toString())
                .setConnectTimeout(patience.toMillis())
                .setIdleTimeout(patience.toMillis())
                .putHeader(HttpHeaders.AUTHORIZATION, authorization);
        return client.request(options)
                .compose(request -> (json.isEmpty() ? request.send() : request.send(json)).compose(Peer::read))
                .recover(failure -> spareTries == 0 || (failure instanceof TimeoutException && spareTries == 1)
                        ? Future.failedFuture(failure)
                        : attempt(method, path, json, patience, replica + 1, spareTries - 1));
    }

    private static Future<Reply> read(HttpClientResponse response) {
        int status = response.statusCode();
        // A 401 here means that the two disagree on the service key, which is no fault of the original caller.
        return response.body()
                .compose(body -> status >= 500 || status == 401
                        ? Future.failedFuture("Answered " + status)
                        : Future.succeededFuture(new Reply(status, body.toString(UTF_8))));
    }

    private static Reply accepted(Reply reply) {
        if (reply.status() >= 400) {
            throw Errors.refusalIn(reply);
        }
        return reply;
    }
}
