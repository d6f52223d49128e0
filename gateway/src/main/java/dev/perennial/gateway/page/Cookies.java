package dev.perennial.gateway.page;

import dev.perennial.platform.web.Sealer;
import io.vertx.core.http.CookieSameSite;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Cookies that are sealed under the operator's key, so that any replica can read them and nobody else can. */
@Singleton
public class Cookies {
    private final Sealer sealer;
    private final boolean https;

    Cookies(Sealer sealer, @ConfigProperty(name = "perennial.base-url") URI baseUrl) {
        this.sealer = sealer;
        https = baseUrl.getScheme().equals("https");
    }

    public Optional<String> read(RoutingContext http, String name) {
        return Optional.ofNullable(http.request().getCookie(name))
                .flatMap(cookie -> sealer.open(name, cookie.getValue()));
    }

    public void write(RoutingContext http, String name, String text, Duration life) {
        set(http, name, sealer.seal(name, text), life);
    }

    public void remove(RoutingContext http, String name) {
        if (http.request().getCookie(name) != null) {
            set(http, name, "", Duration.ZERO);
        }
    }

    private void set(RoutingContext http, String name, String value, Duration life) {
        http.response()
                .addCookie(io.vertx.core.http.Cookie.cookie(name, value)
                        .setPath("/")
                        .setHttpOnly(true)
                        .setSameSite(CookieSameSite.LAX)
                        .setSecure(https)
                        .setMaxAge(life.toSeconds()));
    }
}
