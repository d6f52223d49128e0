package dev.perennial.subscriptions.checkout;

import dev.perennial.platform.web.Asset;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;

@Singleton
class CheckoutAssets {
    void install(@Observes Router router) {
        serve(router, "/embed.js", "embed.js");
        List.of("checkout.css", "checkout.js", "icon.svg")
                .forEach(name -> serve(router, "/checkout/assets/" + name, name));
    }

    private static void serve(Router router, String path, String name) {
        router.route(path).method(HttpMethod.GET).method(HttpMethod.HEAD).handler(new Asset("checkout/" + name));
    }
}
