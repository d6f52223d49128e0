package dev.perennial.system.story;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Sends requests with fixed headers, and holds every answer against the OpenAPI document. A body is a {@link Json}, or
 * a string that is sent as it is.
 */
public class Caller {
    private static final Duration PATIENCE = Duration.ofMinutes(5);
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    private final String baseUrl;
    private final Map<String, String> headers;

    Caller(String baseUrl, Map<String, String> headers) {
        this.baseUrl = baseUrl;
        this.headers = headers;
    }

    public String baseUrl() {
        return baseUrl;
    }

    public Caller withHeader(String name, String value) {
        var more = new HashMap<>(headers);
        more.put(name, value);
        return new Caller(baseUrl, more);
    }

    public Caller bearing(String key) {
        return withHeader("Authorization", "Bearer " + key);
    }

    public Caller keyed(String idempotencyKey) {
        return withHeader("Idempotency-Key", idempotencyKey);
    }

    /** The same caller at another address, such as one service's own port. */
    public Caller via(String otherBaseUrl) {
        return new Caller(otherBaseUrl, headers);
    }

    public Answer get(String path) {
        return send("GET", path, null);
    }

    public Answer post(String path) {
        return send("POST", path, null);
    }

    public Answer post(String path, Object body) {
        return send("POST", path, body);
    }

    public Answer put(String path, Object body) {
        return send("PUT", path, body);
    }

    public Answer patch(String path, Object body) {
        return send("PATCH", path, body);
    }

    public Answer delete(String path) {
        return send("DELETE", path, null);
    }

    public Answer send(String method, String path, @Nullable Object body) {
        return body == null
                ? exchange(method, path, request(path).method(method, HttpRequest.BodyPublishers.noBody()))
                : send(method, path, "application/json", body.toString().getBytes(UTF_8));
    }

    public Answer send(String method, String path, String contentType, byte[] body) {
        return exchange(
                method,
                path,
                request(path)
                        .setHeader("Content-Type", contentType)
                        .method(method, HttpRequest.BodyPublishers.ofByteArray(body)));
    }

    /** The rows of every page of a list, in the order served. The path may carry a query. */
    public List<Json> all(String path, String field) {
        var page = get(path).ok();
        var rows = new ArrayList<>(page.list(field));
        var tokens = new HashSet<String>();
        while (page.has("next_page_token")) {
            var token = page.text("next_page_token");
            assertThat(tokens.add(token))
                    .as("%s gives each page token once", path)
                    .isTrue();
            page = get(path + (path.contains("?") ? "&" : "?") + "page_token=" + URLEncoder.encode(token, UTF_8))
                    .ok();
            rows.addAll(page.list(field));
        }
        return rows;
    }

    private HttpRequest.Builder request(String path) {
        var request = HttpRequest.newBuilder(URI.create(baseUrl + path)).timeout(PATIENCE);
        headers.forEach(request::header);
        return request;
    }

    private static Answer exchange(String method, String path, HttpRequest.Builder request) {
        try {
            var response = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
            var answer = new Answer(method + " " + path, response.statusCode(), response.headers(), response.body());
            OpenApi.check(method, path, answer);
            return answer;
        } catch (IOException failure) {
            throw new UncheckedIOException(method + " " + path, failure);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(interrupted);
        }
    }
}
