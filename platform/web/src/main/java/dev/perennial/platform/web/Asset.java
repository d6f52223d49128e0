package dev.perennial.platform.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.vertx.core.Handler;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;

/** A text file that pages load, served from memory. A browser asks each time, and is told when its copy still holds. */
public final class Asset implements Handler<RoutingContext> {
    private static final Map<String, String> TYPES = Map.of(
            "css", "text/css; charset=utf-8",
            "js", "text/javascript; charset=utf-8",
            "svg", "image/svg+xml");

    private final String type;
    private final String content;
    private final String version;

    /** @param resource its path on the class path */
    public Asset(String resource) {
        type = requireNonNull(TYPES.get(resource.substring(resource.lastIndexOf('.') + 1)), resource);
        try (var in = Thread.currentThread().getContextClassLoader().getResourceAsStream(resource)) {
            content = new String(requireNonNull(in, resource).readAllBytes(), UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        version = '"' + Hashes.sha256(content) + '"';
    }

    @Override
    public void handle(RoutingContext http) {
        var response = http.response()
                .putHeader(HttpHeaders.ETAG, version)
                .putHeader(HttpHeaders.CACHE_CONTROL, "no-cache")
                .putHeader("X-Content-Type-Options", "nosniff");
        if (version.equals(http.request().getHeader(HttpHeaders.IF_NONE_MATCH))) {
            response.setStatusCode(304).end();
        } else {
            response.putHeader(HttpHeaders.CONTENT_TYPE, type).end(content);
        }
    }
}
