package dev.perennial.gateway.proxy;

import io.vertx.core.http.RequestOptions;
import java.net.URI;
import java.time.Duration;
import org.jboss.logging.Logger;

/** One address of a service. After trouble it is passed over for a while, if there is another. */
final class Replica {
    private static final Logger LOG = Logger.getLogger(Replica.class);
    private static final long REST_NANOS = Duration.ofSeconds(3).toNanos();

    private final URI url;
    private final boolean secure;
    private final int port;
    private volatile long restsUntil = System.nanoTime();

    Replica(URI url) {
        this.url = url;
        secure = url.getScheme().equals("https");
        port = url.getPort() >= 0 ? url.getPort() : secure ? 443 : 80;
    }

    RequestOptions address() {
        return new RequestOptions().setHost(url.getHost()).setPort(port).setSsl(secure);
    }

    boolean resting() {
        return restsUntil - System.nanoTime() > 0;
    }

    void rest(String cause) {
        if (!resting()) {
            LOG.warnf("Passing over %s: %s", url, cause);
        }
        restsUntil = System.nanoTime() + REST_NANOS;
    }
}
