package dev.perennial.gateway.proxy;

import static java.util.stream.Collectors.joining;

import dev.perennial.platform.web.Bodies;
import dev.perennial.platform.web.Errors;
import dev.perennial.platform.web.Front;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.stream.Stream;

/** Passes a public route to its service. A plain Vert.x handler, as every API request comes through here. */
@Singleton
class ProxyRoute {
    private static final List<CharSequence> OF_ONE_HOP = names(
            "Connection",
            "Keep-Alive",
            "Transfer-Encoding",
            "TE",
            "Trailer",
            "Upgrade",
            "HTTP2-Settings",
            "Proxy-Authorization");

    // Perennial-Merchant lets the service key act as a merchant, which is for the gateway's own pages alone.
    private static final List<CharSequence> NOT_PASSED_ON =
            names("Host", "Expect", "Content-Length", "Perennial-Merchant");

    private static final CharSequence REQUEST_ID = HttpHeaders.createOptimized(Front.REQUEST_ID);

    private final Services services;

    ProxyRoute(Services services) {
        this.services = services;
    }

    private static List<CharSequence> names(String... headers) {
        return Stream.of(headers).map(HttpHeaders::createOptimized).toList();
    }

    void install(@Observes Router router) {
        router.route().order(Front.ORDER + 1).handler(this::handle);
    }

    private void handle(RoutingContext http) {
        var service = Service.at(http.normalizedPath());
        if (service == null) {
            http.next();
            return;
        }
        Bodies.read(http)
                .compose(body -> services.send(service, outbound(http, body)))
                .onComplete(answer -> relay(answer, http.response()), failure -> Errors.send(http, failure));
    }

    private static Request outbound(RoutingContext http, Buffer body) {
        var request = http.request();
        var headers = HttpHeaders.headers().addAll(request.headers());
        OF_ONE_HOP.forEach(headers::remove);
        NOT_PASSED_ON.forEach(headers::remove);
        headers.set(REQUEST_ID, http.response().headers().get(REQUEST_ID));
        var query = request.query();
        return new Request(
                request.method(), ascii(http.normalizedPath()), query == null ? null : ascii(query), headers, body);
    }

    /** A raw byte of a URL arrives as one character, and would be sent on as two. */
    private static String ascii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > '~') {
                return text.chars()
                        .mapToObj(c -> c > '~' ? "%" + Integer.toHexString(c) : Character.toString(c))
                        .collect(joining());
            }
        }
        return text;
    }

    private static void relay(Answer answer, HttpServerResponse response) {
        if (response.closed()) {
            return;
        }
        OF_ONE_HOP.forEach(answer.headers()::remove);
        response.headers().addAll(answer.headers().remove(REQUEST_ID));
        response.setStatusCode(answer.status()).end(answer.body());
    }
}
