package dev.perennial.system.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpServer;
import dev.perennial.system.story.Json;
import dev.perennial.system.story.Merchant;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.ToIntFunction;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** A merchant's server on loopback, which keeps what it is sent. */
final class Endpoint implements AutoCloseable {
    record Received(String path, Headers headers, String body) {
        Json json() {
            return Json.parse(body);
        }

        String event() {
            return json().text("event");
        }

        String header(String name) {
            return requireNonNull(headers.getFirst(name), name);
        }

        String id() {
            return header("Perennial-Delivery-Id");
        }

        List<String> signatures() {
            return List.of(header("Revolut-Signature").split(","));
        }

        /** Worked out as a receiver would. */
        String signatureBy(String secret) {
            try {
                var mac = Mac.getInstance("HmacSHA256");
                mac.init(new SecretKeySpec(secret.getBytes(UTF_8), "HmacSHA256"));
                var signed = "v1." + header("Revolut-Request-Timestamp") + "." + body;
                return "v1=" + HexFormat.of().formatHex(mac.doFinal(signed.getBytes(UTF_8)));
            } catch (GeneralSecurityException impossible) {
                throw new IllegalStateException(impossible);
            }
        }
    }

    private final List<Received> received = new CopyOnWriteArrayList<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final HttpServer server;
    private volatile ToIntFunction<Received> status = request -> 204;

    Endpoint() {
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 100);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        server.setExecutor(threads);
        server.createContext("/", exchange -> {
            try (exchange) {
                var request = new Received(
                        exchange.getRequestURI().getPath(),
                        exchange.getRequestHeaders(),
                        new String(exchange.getRequestBody().readAllBytes(), UTF_8));
                received.add(request);
                exchange.sendResponseHeaders(status.applyAsInt(request), -1);
            }
        });
        server.start();
    }

    String url(String path) {
        return "http://127.0.0.1:" + server.getAddress().getPort() + path;
    }

    Hook register(Merchant merchant, String path, String... events) {
        return new Hook(
                merchant,
                merchant.post("/api/webhooks", Json.object("url", url(path), "events", List.of(events)))
                        .expect(200));
    }

    void answer(ToIntFunction<Received> status) {
        this.status = status;
    }

    List<Received> received() {
        return List.copyOf(received);
    }

    Received last() {
        return received.get(received.size() - 1);
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
