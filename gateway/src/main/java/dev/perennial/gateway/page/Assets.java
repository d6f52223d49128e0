package dev.perennial.gateway.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.perennial.platform.web.Hashes;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;

/** The few files that pages load, from memory. A browser asks each time, and is told when its copy still holds. */
@Singleton
class Assets {
    private static final String SCRIPT = "text/javascript; charset=utf-8";
    private static final String IMAGE = "image/svg+xml";

    void install(@Observes Router router) {
        serve(router, "perennial.css", "assets/perennial.css", "text/css; charset=utf-8");
        serve(router, "perennial.js", "assets/perennial.js", SCRIPT);
        serve(router, "htmx.js", "META-INF/resources/webjars/htmx.org/2.0.10/dist/htmx.min.js", SCRIPT);
        serve(router, "logo.svg", "assets/logo.svg", IMAGE);
        serve(router, "icons.svg", "assets/icons.svg", IMAGE);
    }

    private static void serve(Router router, String name, String resource, String type) {
        var content = read(resource);
        var version = '"' + Hashes.sha256(content) + '"';
        router.get("/assets/" + name).handler(http -> {
            var response = http.response()
                    .putHeader(HttpHeaders.ETAG, version)
                    .putHeader(HttpHeaders.CACHE_CONTROL, "no-cache");
            if (version.equals(http.request().getHeader(HttpHeaders.IF_NONE_MATCH))) {
                response.setStatusCode(304).end();
            } else {
                response.putHeader(HttpHeaders.CONTENT_TYPE, type).end(content);
            }
        });
    }

    private static String read(String resource) {
        try (var in = Thread.currentThread().getContextClassLoader().getResourceAsStream(resource)) {
            return new String(requireNonNull(in, resource).readAllBytes(), UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
