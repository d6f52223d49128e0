package dev.perennial.launcher.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.perennial.launcher.stack.Instance;
import dev.perennial.launcher.support.Failure;
import dev.perennial.launcher.support.Json;
import dev.perennial.launcher.support.Waiting;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The public API under one key. Any refusal is a {@link Failure}. */
public final class Api {
    public static final String GOOD_CARD = "4929420573595709";

    private static final int UNAUTHORIZED = 401;
    private static final int UNAVAILABLE = 503;
    private static final int TRIES = 10;
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    private final String baseUrl;
    private final String key;

    private Api(String baseUrl, String key) {
        this.baseUrl = baseUrl;
        this.key = key;
    }

    public static Api admin(Instance instance) {
        return new Api(instance.baseUrl(), instance.secrets().adminKey());
    }

    public static Api of(Instance instance, MerchantKeys merchant) {
        return new Api(instance.baseUrl(), merchant.secretKey());
    }

    /** With a clock the merchant's time stands still there; without one it runs. */
    public MerchantKeys createSandbox(String name, @Nullable Instant clock) {
        ObjectNode merchant = Json.object().put("name", name).put("mode", "sandbox");
        if (clock != null) {
            merchant.put("clock", clock.toString());
        }
        return Json.convert(post("/admin/merchants", merchant), MerchantKeys.class);
    }

    boolean keyWorks() {
        return send(request("/api/merchant").build()).statusCode() != UNAUTHORIZED;
    }

    /** Returns when everything due up to then has happened. */
    public void travelTo(Instant now) {
        post("/sandbox/clock", Json.object().put("now", now.toString()));
    }

    public JsonNode pay(String orderId, String card) {
        return post("/sandbox/orders/" + orderId + "/pay", Json.object().put("card_number", card));
    }

    public JsonNode get(String path) {
        return call(request(path).build());
    }

    public JsonNode post(String path, JsonNode body) {
        return call(request(path)
                .header("Content-Type", "application/json")
                .header("Idempotency-Key", newKey())
                .POST(HttpRequest.BodyPublishers.ofString(body.toString()))
                .build());
    }

    /** Every row of a list, with each page fetched as it is reached. */
    public Stream<JsonNode> rows(String path, String field) {
        return Stream.iterate(
                        Optional.of(get(path)),
                        Optional::isPresent,
                        page -> page.flatMap(last -> nextPage(path, last)).map(this::get))
                .flatMap(page -> page.orElseThrow().path(field).valueStream());
    }

    /** An idempotency key. It need not be secret, and a secure one is slow to make. */
    public static String newKey() {
        var random = ThreadLocalRandom.current();
        return new UUID(random.nextLong(), random.nextLong()).toString();
    }

    public static Optional<String> nextPage(String path, JsonNode page) {
        return Optional.ofNullable(page.path("next_page_token").textValue())
                .map(token -> path + (path.contains("?") ? "&" : "?") + "page_token="
                        + URLEncoder.encode(token, StandardCharsets.UTF_8));
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(baseUrl + path))
                .header("Authorization", "Bearer " + key)
                .timeout(Duration.ofHours(1));
    }

    private JsonNode call(HttpRequest request) {
        HttpResponse<String> response = send(request);
        if (response.statusCode() >= 300) {
            throw new Failure(request.method() + " " + request.uri().getPath() + " answered " + response.statusCode()
                    + ": " + response.body());
        }
        return Json.parse(response.body());
    }

    /** A service that has only just started may ask for patience. Each POST has a key, so a repeat is safe. */
    private HttpResponse<String> send(HttpRequest request) {
        try {
            HttpResponse<String> response = HTTP.send(request, HttpResponse.BodyHandlers.ofString());
            for (int tried = 1; tried < TRIES && response.statusCode() == UNAVAILABLE; tried++) {
                Waiting.pause(Duration.ofSeconds(1));
                response = HTTP.send(request, HttpResponse.BodyHandlers.ofString());
            }
            return response;
        } catch (IOException e) {
            throw new Failure(baseUrl + " did not answer " + request.uri().getPath() + ": " + e, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Failure("Interrupted.", e);
        }
    }
}
