package dev.perennial.system.stripe;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.perennial.system.stack.SharedStack;
import dev.perennial.system.story.Json;
import dev.perennial.system.story.Merchant;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Stands in for Stripe's API and its hosted page, on the loopback port where the shared stack looks for Stripe. */
final class StandIn {
    private static final Map<String, Account> ACCOUNTS = new ConcurrentHashMap<>();
    private static final String URL = start();

    private StandIn() {}

    /** A new Stripe account, whose credentials the operator gives to the merchant. */
    static Account connect(Merchant merchant, String mode) {
        var account =
                new Account(merchant, "sk_" + mode + "_" + UUID.randomUUID(), URL + "/pay/" + merchant.id() + "/");
        ACCOUNTS.put(account.secretKey(), account);
        account.giveCredentials();
        return account;
    }

    private static String start() {
        try {
            var address = new InetSocketAddress(
                    InetAddress.getLoopbackAddress(), SharedStack.get().stripePort());
            var server = HttpServer.create(address, 0);
            server.createContext("/v1/", StandIn::api);
            server.createContext("/pay/", StandIn::hostedPage);
            server.start();
            return "http://127.0.0.1:" + address.getPort();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static void api(HttpExchange http) throws IOException {
        try (http) {
            var headers = http.getRequestHeaders();
            var account = ACCOUNTS.get(headers.getFirst("Authorization").replace("Bearer ", ""));
            var post = http.getRequestMethod().equals("POST");
            var form = post
                    ? new String(http.getRequestBody().readAllBytes(), UTF_8)
                    : http.getRequestURI().getRawQuery();
            var request = new Request(
                    http.getRequestMethod() + " " + http.getRequestURI().getPath(),
                    parse(form),
                    headers.getFirst("Idempotency-Key"));
            var reply = account == null ? Optional.of(Rejection.status(401).reply()) : account.answer(request);
            if (reply.isPresent()) {
                send(
                        http,
                        reply.get().status(),
                        "application/json",
                        reply.get().body().toString());
            }
        }
    }

    private static void hostedPage(HttpExchange http) throws IOException {
        try (http) {
            var path = http.getRequestURI().getPath().split("/", -1);
            var account = ACCOUNTS.values().stream()
                    .filter(each -> each.merchant().id().equals(path[2]))
                    .findFirst()
                    .orElseThrow();
            if (http.getRequestMethod().equals("POST")) {
                http.getResponseHeaders().add("Location", account.complete(path[3]));
                http.sendResponseHeaders(303, -1);
            } else {
                // A provider's page may do both, and the checkout must work all the same.
                http.getResponseHeaders().add("X-Frame-Options", "DENY");
                http.getResponseHeaders().add("Cross-Origin-Opener-Policy", "same-origin");
                send(http, 200, "text/html", "<form method=post><button>Authorise</button></form>");
            }
        }
    }

    private static Map<String, String> parse(@Nullable String form) {
        var fields = new TreeMap<String, String>();
        for (var pair : form == null || form.isEmpty() ? new String[0] : form.split("&", -1)) {
            var parts = pair.split("=", 2);
            fields.put(URLDecoder.decode(parts[0], UTF_8), URLDecoder.decode(parts[1], UTF_8));
        }
        return fields;
    }

    private static void send(HttpExchange http, int status, String type, String body) throws IOException {
        var bytes = body.getBytes(UTF_8);
        http.getResponseHeaders().add("Content-Type", type);
        http.sendResponseHeaders(status, bytes.length);
        http.getResponseBody().write(bytes);
    }

    /** @param route such as "POST /v1/refunds" */
    record Request(
            String route,
            Map<String, String> fields,
            @Nullable String idempotencyKey) {}

    record Reply(int status, Json body) {}
}
