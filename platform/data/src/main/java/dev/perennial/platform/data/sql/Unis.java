package dev.perennial.platform.data.sql;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.vertx.core.runtime.context.VertxContextSafetyToggle;
import io.smallrye.common.vertx.VertxContext;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;

/** The few shapes of asynchronous work that recur. */
public final class Unis {
    private Unis() {}

    public static <T> Uni<T> item(T item) {
        return Uni.createFrom().item(item);
    }

    public static Uni<Void> done() {
        return Uni.createFrom().voidItem();
    }

    public static <T> Uni<T> of(Supplier<Future<T>> work) {
        return Uni.createFrom().emitter(result -> work.get().onComplete(result::complete, result::fail));
    }

    /** Starts the work now. Nothing cancels it. */
    public static <T> Future<T> start(Supplier<Uni<T>> work) {
        Promise<T> result = Promise.promise();
        Uni.createFrom().<T>deferred(work::get).subscribe().with(result::complete, result::fail);
        return result.future();
    }

    /** Starts the work on a context of its own, as a request has, away from the caller's session and trace. */
    public static <T> Future<T> startApart(Context eventLoop, Supplier<Uni<T>> work) {
        Promise<T> result = Promise.promise();
        var context = VertxContext.createNewDuplicatedContext(VertxContext.getRootContext(eventLoop));
        VertxContextSafetyToggle.setContextSafe(context, true);
        context.runOnContext(started -> start(work).onComplete(result));
        return result.future();
    }

    /** Waits for something that completes elsewhere, then goes on in the caller's context. */
    public static <T> Uni<T> resumingHere(Supplier<Future<T>> work) {
        return Uni.createFrom().emitter(result -> {
            var caller = Vertx.currentContext();
            work.get().onComplete(outcome -> {
                Runnable resume = outcome.succeeded()
                        ? () -> result.complete(outcome.result())
                        : () -> result.fail(outcome.cause());
                if (caller == null) {
                    resume.run();
                } else {
                    caller.runOnContext(back -> resume.run());
                }
            });
        });
    }

    public static Uni<Void> pause(Duration length) {
        return Uni.createFrom()
                .emitter(result ->
                        Vertx.currentContext().owner().setTimer(length.toMillis(), timer -> result.complete(null)));
    }

    /** Starts all at once, and waits for all. Fails with the failure that came first. */
    public static Uni<Void> all(List<? extends Uni<?>> works) {
        return of(() -> {
            var first = new AtomicReference<Throwable>();
            var started = works.stream()
                    .map(work -> start(work::replaceWithVoid).onFailure(failure -> first.compareAndSet(null, failure)))
                    .toList();
            return Future.join(started)
                    .transform(ended -> ended.succeeded()
                            ? Future.<Void>succeededFuture()
                            : Future.<Void>failedFuture(requireNonNullElse(first.get(), ended.cause())));
        });
    }

    /** One after another. */
    public static <T> Uni<Void> each(Iterable<T> items, Function<T, Uni<?>> work) {
        return Multi.createFrom()
                .iterable(items)
                .onItem()
                .transformToUniAndConcatenate(item -> work.apply(item).replaceWithVoid())
                .onItem()
                .ignoreAsUni();
    }
}
