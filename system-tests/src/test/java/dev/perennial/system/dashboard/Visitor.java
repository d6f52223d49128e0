package dev.perennial.system.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.system.stack.SharedStack;
import dev.perennial.system.story.Merchant;
import java.net.CookieManager;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Someone at the dashboard or the portal with a browser that keeps cookies and runs no scripts. */
final class Visitor {
    private static final Pattern CSRF = Pattern.compile("name=\"csrf\" value=\"(\\w*)\"");

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .cookieHandler(new CookieManager())
            .build();
    private final String baseUrl = SharedStack.get().baseUrl();

    static Visitor signedInAs(Merchant merchant) {
        var visitor = new Visitor();
        assertThat(visitor.post("/dashboard/sign-in", Map.of("key", merchant.secretKey()))
                        .statusCode())
                .isEqualTo(303);
        return visitor;
    }

    HttpResponse<String> get(String path) {
        return send(request(path));
    }

    /** The text of a page that must be there. */
    String read(String path) {
        var page = get(path);
        assertThat(page.statusCode()).as("%s: %s", path, page.body()).isEqualTo(200);
        return page.body();
    }

    /** Opens the form at this path, fills it in and sends it. */
    HttpResponse<String> submit(String path, Map<String, String> fields) {
        var filled = new HashMap<>(fields);
        filled.put("csrf", csrfOn(path));
        return post(path, filled);
    }

    String csrfOn(String path) {
        return CSRF.matcher(read(path)).results().findFirst().orElseThrow().group(1);
    }

    HttpResponse<String> post(String path, Map<String, String> fields, String... headers) {
        var body = fields.entrySet().stream()
                .map(field -> field.getKey() + "=" + URLEncoder.encode(field.getValue(), UTF_8))
                .collect(joining("&"));
        var request = request(path)
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString(body));
        return send(headers.length == 0 ? request : request.headers(headers));
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(baseUrl).resolve(path)).timeout(Duration.ofMinutes(2));
    }

    private HttpResponse<String> send(HttpRequest.Builder request) {
        return http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
    }
}
