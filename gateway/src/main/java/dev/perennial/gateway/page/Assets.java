package dev.perennial.gateway.page;

import dev.perennial.platform.web.Asset;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;

/** The few files that pages load. */
@Singleton
class Assets {
    void install(@Observes Router router) {
        for (var name : List.of("perennial.css", "perennial.js", "logo.svg", "icons.svg")) {
            router.get("/assets/" + name).handler(new Asset("assets/" + name));
        }
        router.get("/assets/htmx.js").handler(new Asset("META-INF/resources/webjars/htmx.org/2.0.10/dist/htmx.min.js"));
    }
}
