package dev.perennial.subscriptions.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.http.RequestOptions;
import io.vertx.core.net.SocketAddress;
import io.vertx.core.tracing.TracingPolicy;
import java.net.InetAddress;
import java.net.URI;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** Posts to a URL that a merchant chose: only at an address that the guard has passed, and within bounds of time and size. */
final class Courier {
    private static final int MOST_BYTES_READ = 64 * 1024;

    private final Vertx vertx;
    private final HttpClient client;
    private final Resolver resolver;
    private final AddressGuard guard;
    private final Duration deadline;

    Courier(Vertx vertx, HttpClientOptions options, Resolver resolver, AddressGuard guard, Duration deadline) {
        this.vertx = vertx;
        this.resolver = resolver;
        this.guard = guard;
        this.deadline = deadline;
        this.client = vertx.createHttpClient(
                options.setConnectTimeout((int) deadline.toMillis() / 2)
                        // Shorter than common servers' own, so that a connection is seldom closed under a request.
                        .setKeepAliveTimeout(3)
                        .setTracingPolicy(TracingPolicy.IGNORE),
                // Endpoints on one host share a pool, and must never queue in it behind each other.
                new PoolOptions().setHttp1MaxSize(Dispatcher.MOST_IN_FLIGHT));
    }

    /** Never fails. */
    Future<Verdict> post(URI url, Map<String, String> headers, String body) {
        var exchange = new Exchange(url, headers, body);
        long timer = vertx.setTimer(
                deadline.toMillis(), late -> exchange.abandon("No answer within " + deadline.toSeconds() + " seconds"));
        Future.succeededFuture(exchange.host())
                .compose(resolver::resolve)
                .onSuccess(exchange::begin)
                .onFailure(failure -> exchange.abandon("The host name could not be resolved"));
        return exchange.verdict.future().onComplete(ended -> vertx.cancelTimer(timer));
    }

    /** Runs on one event loop. */
    private final class Exchange {
        private final Promise<Verdict> verdict = Promise.promise();
        private final URI url;
        private final Map<String, String> headers;
        private final String body;
        private @Nullable HttpClientRequest request;
        private @Nullable Verdict answer;
        private int bytesRead;

        Exchange(URI url, Map<String, String> headers, String body) {
            this.url = url;
            this.headers = headers;
            this.body = body;
        }

        /** Without the brackets of an IPv6 address. */
        String host() {
            return url.getHost().replace("[", "").replace("]", "");
        }

        void begin(List<InetAddress> addresses) {
            if (guard.allowsAll(addresses)) {
                connect(addresses)
                        .onSuccess(this::send)
                        .onFailure(failure -> abandon(
                                failure instanceof SSLException
                                        ? "TLS failed; the certificate must be trusted, in date, and for this host name"
                                        : "Could not connect"));
            } else {
                abandon("The host has a private, link-local or reserved address, so nothing was sent");
            }
        }

        /** Once the status has come, it stands, whatever becomes of the rest of the response. */
        void abandon(String cause) {
            if (verdict.tryComplete(answer == null ? Verdict.unanswered(cause) : answer) && request != null) {
                request.connection().close();
            }
        }

        private Future<HttpClientRequest> connect(List<InetAddress> addresses) {
            var connected = client.request(options(addresses.get(0)));
            return connected.recover(
                    failure -> addresses.size() == 1 || verdict.future().isComplete()
                            ? connected
                            : connect(addresses.subList(1, addresses.size())));
        }

        /** The server is the checked address, never looked up again. The name serves for Host and for the certificate. */
        private RequestOptions options(InetAddress address) {
            boolean tls = url.getScheme().equals("https");
            int port = url.getPort() >= 0 ? url.getPort() : tls ? 443 : 80;
            var options = new RequestOptions()
                    .setMethod(HttpMethod.POST)
                    .setServer(SocketAddress.inetSocketAddress(port, address.getHostAddress()))
                    .setSsl(tls)
                    .setHost(url.getHost())
                    .setPort(port)
                    .setURI((url.getRawPath().isEmpty() ? "/" : url.getRawPath())
                            + (url.getRawQuery() == null ? "" : "?" + url.getRawQuery()))
                    .setFollowRedirects(false);
            headers.forEach(options::putHeader);
            if (url.getUserInfo() != null) {
                options.putHeader(
                        "Authorization",
                        "Basic "
                                + Base64.getEncoder()
                                        .encodeToString(url.getUserInfo().getBytes(UTF_8)));
            }
            return options;
        }

        private void send(HttpClientRequest connected) {
            request = connected;
            connected.exceptionHandler(failure -> broken());
            if (verdict.future().isComplete()) {
                connected.connection().close();
            } else {
                connected.send(body).onSuccess(this::read).onFailure(failure -> broken());
            }
        }

        /** The body is read only so that the connection can be used again. */
        private void read(HttpClientResponse response) {
            var answered = Verdict.answered(response.statusCode());
            answer = answered;
            response.exceptionHandler(failure -> broken());
            response.handler(chunk -> {
                bytesRead += chunk.length();
                if (bytesRead > MOST_BYTES_READ) {
                    broken();
                }
            });
            response.end().onSuccess(ended -> verdict.tryComplete(answered));
        }

        private void broken() {
            abandon("The connection ended without an HTTP answer");
        }
    }
}
