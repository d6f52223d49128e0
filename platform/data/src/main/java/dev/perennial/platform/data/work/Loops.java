package dev.perennial.platform.data.work;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import io.vertx.core.impl.VertxInternal;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jboss.logging.Logger;

/** Starts the service's loops once it is up, and lets each finish its step before the service stops. */
@Singleton
public class Loops {
    private static final Logger LOG = Logger.getLogger(Loops.class);

    private final List<Loop> loops = new ArrayList<>();
    private final VertxInternal vertx;
    private boolean started;

    Loops(Vertx vertx) {
        this.vertx = (VertxInternal) vertx;
    }

    /**
     * Call it from the constructor of a {@code @Startup} bean.
     *
     * @param step gives true if more work may be waiting
     */
    public synchronized Loop add(String name, Duration interval, Supplier<Uni<Boolean>> step) {
        var loop = new Loop(vertx.createEventLoopContext(), name, interval, step);
        loops.add(loop);
        if (started) {
            loop.start();
        }
        return loop;
    }

    synchronized void start(@Observes @Priority(Integer.MAX_VALUE) StartupEvent event) {
        started = true;
        loops.forEach(Loop::start);
    }

    synchronized void stop(@Observes ShutdownEvent event) throws InterruptedException {
        try {
            CompletableFuture.allOf(loops.stream().map(Loop::stop).toArray(CompletableFuture<?>[]::new))
                    .get(10, TimeUnit.SECONDS);
        } catch (ExecutionException | TimeoutException unfinished) {
            LOG.warn("Stopping with work in progress; it rolls back, and another replica takes it up");
        }
    }
}
