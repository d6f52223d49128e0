package dev.perennial.gateway.page;

import io.vertx.ext.web.RoutingContext;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Decides who may see a site's pages. */
public interface Door {
    /**
     * What lets a visitor in.
     *
     * @param key what the API is called with
     * @param actingFor the merchant, where the key is the service's and does not say
     * @param csrf what a form must send back; empty where no cookie lets a visitor in
     */
    record Pass(String key, @Nullable UUID actingFor, String home, String csrf) {}

    Optional<Pass> open(RoutingContext http);

    /** For a visitor with no pass, or one whose key the API no longer takes. */
    Outcome turnAway(RoutingContext http);
}
