package dev.perennial.gateway.proxy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.PoolOptions;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Failover, against small servers on loopback that behave as a replica does when it stops or dies. */
class UpstreamTest {
    private final Vertx vertx = Vertx.vertx(new VertxOptions().setEventLoopPoolSize(1));
    private final HttpClient client =
            vertx.createHttpClient(new PoolOptions().setHttp1MaxSize(1).setMaxWaitQueueSize(1));
    private final List<String> received = new CopyOnWriteArrayList<>();

    @AfterEach
    void stop() {
        await(vertx.close());
    }

    @Test
    void replicasTakeTurns() {
        var upstream = upstream(healthy("a"), healthy("b"));
        for (int i = 0; i < 4; i++) {
            await(upstream.send(post()));
        }
        assertThat(received).containsExactly("a", "b", "a", "b");
    }

    @Test
    void aReplicaThatRefusesConnectionsFailsNoRequest() {
        var gone = await(vertx.createHttpServer().requestHandler(request -> {}).listen(0, "127.0.0.1"));
        var upstream = upstream(url(gone), healthy("b"));
        await(gone.close());
        assertThat(await(upstream.send(post())).reply().json()).isEqualTo("b");
    }

    @Test
    void aStoppingReplicaIsLeftAlone() {
        var stopping = replica(
                "a",
                request -> request.response().putHeader("Connection", "close").end());
        var upstream = upstream(stopping, healthy("b"));
        for (int i = 0; i < 3; i++) {
            await(upstream.send(post()));
        }
        assertThat(received).containsExactly("a", "b", "b");
    }

    @Test
    void aRequestTurnedAwayUnreadGoesToTheNextReplica() {
        var stopped =
                replica("a", request -> request.response().setStatusCode(503).end());
        assertThat(await(upstream(stopped, healthy("b")).send(post())).status()).isEqualTo(200);
    }

    @Test
    void aWriteWhoseAnswerIsLostIsRepeatedOnlyUnderAKey() {
        var dying = replica("a", request -> request.connection().close());
        var healthy = healthy("b");
        assertThatThrownBy(() -> await(upstream(dying, healthy).send(post())))
                .hasMessageContaining("may have carried out");
        assertThat(received).containsExactly("a");

        var keyed = post();
        keyed.headers().add(Request.IDEMPOTENCY_KEY, "k");
        assertThat(await(upstream(dying, healthy).send(keyed)).status()).isEqualTo(200);
        assertThat(received).containsExactly("a", "a", "b");
    }

    @Test
    void aFullQueueSheds() {
        var upstream = upstream(replica("silent", request -> {}));
        upstream.send(post());
        upstream.send(post());
        assertThatThrownBy(() -> await(upstream.send(post()))).hasMessageContaining("Too many requests are waiting");
    }

    private static Request post() {
        return new Request(HttpMethod.POST, "/api/customers", null, HttpHeaders.headers(), Buffer.buffer("{}"));
    }

    private Upstream upstream(URI... replicas) {
        return new Upstream("the service", List.of(replicas), () -> client);
    }

    private URI healthy(String name) {
        return replica(name, request -> request.response().end(name));
    }

    private URI replica(String name, Handler<HttpServerRequest> behaviour) {
        return url(await(vertx.createHttpServer()
                .requestHandler(request -> request.body().onSuccess(body -> {
                    received.add(name);
                    behaviour.handle(request);
                }))
                .listen(0, "127.0.0.1")));
    }

    private static URI url(HttpServer server) {
        return URI.create("http://127.0.0.1:" + server.actualPort());
    }

    private static <T> T await(Future<T> future) {
        return future.toCompletionStage()
                .toCompletableFuture()
                .orTimeout(30, TimeUnit.SECONDS)
                .join();
    }
}
