package dev.perennial.platform.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.perennial.contracts.Refusal;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.quarkus.runtime.ShutdownDelayInitiatedEvent;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.net.URLDecoder;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.MDC;

/** What every request meets first: an id, a place among those in flight, a timer, and JSON for any failure. */
@Singleton
public class Front {
    public static final String REQUEST_ID = "X-Request-Id";

    /** Routes that need a request id and a well-formed URL take a higher order than this. */
    public static final int ORDER = -1000;

    private static final Pattern PLAIN_ID = Pattern.compile("[\\w-]{1,64}");

    private final AtomicInteger inFlight = new AtomicInteger();
    private final Map<Integer, Timer> timers = new ConcurrentHashMap<>();
    private final MeterRegistry metrics;
    private final int maxInFlight;
    private volatile boolean leaving;

    Front(MeterRegistry metrics, @ConfigProperty(name = "perennial.max-in-flight") int maxInFlight) {
        this.metrics = metrics;
        this.maxInFlight = maxInFlight;
    }

    void install(@Observes Router router) {
        // What a request carries is in its Vert.x context, so copying thread state around every callback is waste.
        Infrastructure.clearInterceptors();
        router.route().order(ORDER).handler(this::admit).failureHandler(Front::failed);
        router.errorHandler(400, http -> Errors.send(http, Errors.ofStatus(400, http)));
        router.errorHandler(404, http -> Errors.send(http, Errors.noRoute(http)));
    }

    void leave(@Observes ShutdownDelayInitiatedEvent event) {
        leaving = true;
    }

    private void admit(RoutingContext http) {
        var offered = http.request().getHeader(REQUEST_ID);
        var id = offered != null && PLAIN_ID.matcher(offered).matches()
                ? offered
                : HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong());
        http.response().putHeader(REQUEST_ID, id);
        MDC.put("request_id", id);
        if (leaving) {
            // Tells callers to pass this replica over, so that nothing is in flight when it closes.
            http.response().putHeader(HttpHeaders.CONNECTION, HttpHeaders.CLOSE);
        }

        long start = System.nanoTime();
        int others = inFlight.getAndIncrement();
        http.addEndHandler(ended -> {
            inFlight.decrementAndGet();
            timers.computeIfAbsent(http.response().getStatusCode(), this::timer)
                    .record(System.nanoTime() - start, TimeUnit.NANOSECONDS);
        });
        if (others >= maxInFlight) {
            Errors.send(http, Refusal.unavailable("Too many requests are in progress"));
        } else if (!wellFormed(http)) {
            Errors.send(http, Errors.ofStatus(400, http));
        } else {
            http.next();
        }
    }

    private Timer timer(int status) {
        return Timer.builder("perennial.http.requests")
                .tag("status", Integer.toString(status))
                .serviceLevelObjectives(
                        Duration.ofMillis(10),
                        Duration.ofMillis(50),
                        Duration.ofMillis(250),
                        Duration.ofSeconds(1),
                        Duration.ofSeconds(5))
                .register(metrics);
    }

    private static boolean wellFormed(RoutingContext http) {
        var uri = http.request().uri();
        try {
            return uri.indexOf('%') < 0 || !URLDecoder.decode(uri, UTF_8).isEmpty();
        } catch (IllegalArgumentException brokenEscape) {
            return false;
        }
    }

    private static void failed(RoutingContext http) {
        boolean callersFault = http.statusCode() >= 400 && http.statusCode() < 500;
        Errors.send(
                http,
                http.failure() == null || callersFault ? Errors.ofStatus(http.statusCode(), http) : http.failure());
    }
}
