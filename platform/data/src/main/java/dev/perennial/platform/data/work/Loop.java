package dev.perennial.platform.data.work;

import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.web.Errors;
import io.smallrye.mutiny.Uni;
import io.vertx.core.AsyncResult;
import io.vertx.core.Context;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jboss.logging.Logger;

/** Background work that goes on while there is any, then rests until it is woken or its interval has passed. */
public final class Loop {
    private static final Logger LOG = Logger.getLogger(Loop.class);
    private static final Duration AFTER_FAILURE = Duration.ofSeconds(1);

    private final CompletableFuture<Boolean> stopped = new CompletableFuture<>();
    private final AtomicBoolean woken = new AtomicBoolean();
    private final String name;
    private final Duration interval;
    private final Supplier<Uni<Boolean>> step;
    private final Context context;

    // Touched on the context only.
    private boolean started;
    private boolean busy;
    private boolean stopping;
    private boolean failing;
    private long alarm = -1;

    Loop(Context context, String name, Duration interval, Supplier<Uni<Boolean>> step) {
        this.context = context;
        this.name = name;
        this.interval = interval;
        this.step = step;
    }

    /** Cheap, and safe from any thread. */
    public void wake() {
        if (woken.compareAndSet(false, true)) {
            context.runOnContext(now -> {
                if (!failing) {
                    run();
                }
            });
        }
    }

    void start() {
        context.runOnContext(now -> {
            started = true;
            run();
        });
    }

    /** Completes when the step in progress has. */
    CompletableFuture<Boolean> stop() {
        context.runOnContext(now -> {
            stopping = true;
            run();
        });
        return stopped;
    }

    private void run() {
        if (busy) {
            return;
        }
        context.owner().cancelTimer(alarm);
        if (stopping) {
            stopped.complete(true);
        } else if (started) {
            busy = true;
            woken.set(false);
            Unis.startApart(context, step).onComplete(outcome -> context.runOnContext(back -> ended(outcome)));
        }
    }

    private void ended(AsyncResult<Boolean> outcome) {
        busy = false;
        if (outcome.failed() && !Errors.temporary(outcome.cause())) {
            LOG.errorf(outcome.cause(), "%s failed, and will be tried again", name);
        } else if (outcome.failed() && !failing) {
            LOG.warnf("%s is waiting: %s", name, outcome.cause().getMessage());
        }
        failing = outcome.failed();
        if (stopping || (!failing && (outcome.result() || woken.get()))) {
            run();
        } else {
            alarm = context.owner().setTimer((failing ? AFTER_FAILURE : interval).toMillis(), timer -> run());
        }
    }
}
