package dev.perennial.subscriptions.webhook;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.PfxOptions;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The stub resolver gives loopback for every name, and every server is the test's own. */
class CourierTest {
    private static final Duration AMPLE = Duration.ofMinutes(1);
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    private final Vertx vertx = Vertx.vertx();
    private final List<String> lookups = new CopyOnWriteArrayList<>();
    private final List<String> requests = new CopyOnWriteArrayList<>();
    private final AtomicInteger connections = new AtomicInteger();
    private final Resolver stub = host -> {
        lookups.add(host);
        return Future.succeededFuture(List.of(LOOPBACK));
    };

    @AfterEach
    void stop() {
        result(vertx.close());
    }

    @Test
    void aNameThatResolvesToLoopbackIsNeverConnectedTo() {
        int port = serve(request -> request.response().end());
        var strict = new Courier(vertx, new HttpClientOptions(), stub, new AddressGuard(false), AMPLE);
        assertThat(post(strict, "http://shop.test:" + port).error()).contains("private");
        assertThat(connections).hasValue(0);
    }

    @Test
    void connectsToTheCheckedAddressAndKeepsTheName() {
        int port = serve(request -> request.response().setStatusCode(204).end());
        assertThat(post(courier(AMPLE), "http://shop.test:" + port + "/a%20b?c=%26#d"))
                .isEqualTo(new Verdict(204, null));
        assertThat(lookups).containsExactly("shop.test");
        assertThat(requests).containsExactly("shop.test:" + port + "/a%20b?c=%26");
    }

    @Test
    void credentialsInTheUrlAreSentAsBasic() {
        int port = serve(request -> request.response()
                .setStatusCode("Basic YTpiQGM=".equals(request.getHeader("Authorization")) ? 200 : 401)
                .end());
        assertThat(post(courier(AMPLE), "http://a:b%40c@shop.test:" + port).status())
                .isEqualTo(200);
    }

    @Test
    void aRedirectIsNotFollowed() {
        int port = serve(request -> request.response()
                .setStatusCode(303)
                .putHeader("Location", "/elsewhere")
                .end());
        assertThat(post(courier(AMPLE), "http://shop.test:" + port)).isEqualTo(new Verdict(303, null));
        assertThat(requests).hasSize(1);
    }

    @Test
    void anEndlessResponseIsCutOff() {
        Promise<Void> closed = Promise.promise();
        int port = serve(request -> {
            request.connection().closeHandler(closed::complete);
            request.response().setChunked(true).write("x".repeat(100_000));
        });
        assertThat(post(courier(Duration.ofHours(1)), "http://shop.test:" + port))
                .isEqualTo(new Verdict(200, null));
        result(closed.future());
    }

    @Test
    void silenceEndsAtTheDeadline() {
        int port = serve(request -> {});
        assertThat(post(courier(Duration.ofSeconds(1)), "http://shop.test:" + port)
                        .error())
                .startsWith("No answer");
    }

    @Test
    void aDroppedConnectionIsAFailure() {
        int port = serve(request -> request.connection().close());
        assertThat(post(courier(AMPLE), "http://shop.test:" + port).error()).contains("without an HTTP answer");
    }

    @Test
    void aNameThatDoesNotResolveIsAFailure() {
        var courier = new Courier(
                vertx, new HttpClientOptions(), host -> Future.failedFuture("unknown"), new AddressGuard(true), AMPLE);
        assertThat(post(courier, "http://shop.test").error()).contains("could not be resolved");
    }

    @Test
    void theCertificateMustBeTrustedAndForTheName(@TempDir Path folder) throws IOException, InterruptedException {
        var keys = certificateFor("shop.test", folder);
        int port = serve(
                new HttpServerOptions().setSsl(true).setKeyCertOptions(keys),
                request -> request.response().end());
        var trusting =
                new Courier(vertx, new HttpClientOptions().setTrustOptions(keys), stub, new AddressGuard(true), AMPLE);
        assertThat(post(trusting, "https://shop.test:" + port).status()).isEqualTo(200);
        assertThat(post(trusting, "https://other.test:" + port).error()).startsWith("TLS failed");
        assertThat(post(courier(AMPLE), "https://shop.test:" + port).error()).startsWith("TLS failed");
        assertThat(requests).hasSize(1);
    }

    @Test
    void theNextAddressIsTriedWhenOneFails() {
        var dropping = vertx.createNetServer().connectHandler(socket -> {
            connections.incrementAndGet();
            socket.close();
        });
        int port = result(dropping.listen(0, LOOPBACK.getHostAddress())).actualPort();
        Resolver twice = host -> Future.succeededFuture(List.of(LOOPBACK, LOOPBACK));
        var courier = new Courier(vertx, new HttpClientOptions(), twice, new AddressGuard(true), AMPLE);
        assertThat(post(courier, "https://shop.test:" + port).acknowledged()).isFalse();
        assertThat(connections).hasValue(2);
    }

    private Courier courier(Duration deadline) {
        return new Courier(vertx, new HttpClientOptions(), stub, new AddressGuard(true), deadline);
    }

    private Verdict post(Courier courier, String url) {
        Promise<Verdict> verdict = Promise.promise();
        vertx.runOnContext(now -> courier.post(URI.create(url), Map.of(), "{}").onComplete(verdict));
        return result(verdict.future());
    }

    private int serve(Handler<HttpServerRequest> answer) {
        return serve(new HttpServerOptions(), answer);
    }

    private int serve(HttpServerOptions options, Handler<HttpServerRequest> answer) {
        var server = vertx.createHttpServer(options)
                .connectionHandler(connection -> connections.incrementAndGet())
                .requestHandler(request -> {
                    requests.add(request.getHeader("Host") + request.uri());
                    answer.handle(request);
                });
        return result(server.listen(0, LOOPBACK.getHostAddress())).actualPort();
    }

    private static PfxOptions certificateFor(String host, Path folder) throws IOException, InterruptedException {
        var file = folder.resolve("keys.p12").toString();
        var keytool = Path.of(requireNonNull(System.getProperty("java.home")), "bin", "keytool")
                .toString();
        var process = new ProcessBuilder(
                        keytool,
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=" + host,
                        "-ext",
                        "san=dns:" + host,
                        "-keystore",
                        file,
                        "-storepass",
                        "password")
                .start();
        assertThat(process.waitFor()).isZero();
        return new PfxOptions().setPath(file).setPassword("password");
    }

    private static <T> T result(Future<T> future) {
        return future.toCompletionStage()
                .toCompletableFuture()
                .orTimeout(2, TimeUnit.MINUTES)
                .join();
    }
}
